"""Finding things on the roster page."""

from playwright.sync_api import expect

from scheduler.actions.roster.periods import open_period
from tests.runs import with_rules
from tests.world import MONDAY, SUNDAY


def plan_week(world, *rows, rules=({"kind": "cover", "min": 0}, {"kind": "rest", "hours": 11})):
    open_period(world.organization, MONDAY, SUNDAY)
    with_rules(world, *rules)
    world.draft(*rows)


def open_grid(visit, who="manager", **options):
    page = visit(who, "roster", query={"date": MONDAY}, **options)
    expect(cell(page, 0, 0)).to_have_attribute("tabindex", "0")
    return page


def cell(page, row, column):
    return page.locator("tr[data-person]").nth(row).locator("td").nth(column)


def saved(page):
    expect(page.locator("[data-unsaved]")).to_have_count(0)


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)
