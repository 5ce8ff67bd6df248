"""No edit is lost: not to another manager, a lost connection, or an expired login."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.browser.grid import cell, open_grid, plan_week, saved
from tests.runs import rows
from tests.world import PASSWORD

pytestmark = pytest.mark.browser


def put(page, row, column, code):
    cell(page, row, column).click()
    page.keyboard.type(code)


def test_two_editors(world, visit, accessible):
    plan_week(world)
    first, second = open_grid(visit, "admin"), open_grid(visit)
    put(first, 0, 0, "e")
    expect(cell(second, 0, 0)).to_contain_text("E")

    second.route("**/revision/", lambda route: route.fulfill(status=204))
    for column, answer in [(2, "Keep theirs"), (4, "Use mine")]:
        put(first, 1, column, "l")
        saved(first)
        put(second, 1, column, "n")
        expect(second.locator("#trouble")).to_contain_text("Admin has just given Ben Okafor “Late”")
        expect(cell(second, 1, column)).to_have_attribute("data-clash", "")
        assert rows(world)[1][column] == "L"
        accessible(second)
        second.get_by_role("button", name=answer).click()
        saved(second)
        expect(cell(second, 1, 2)).to_contain_text("L")
    assert rows(world)[1] == "--L-N--"
    expect(cell(first, 1, 4)).to_contain_text("N")


def test_edits_made_offline_stay_marked_and_outlive_a_reload(world, visit):
    plan_week(world)
    page = open_grid(visit)
    page.on("dialog", lambda question: question.accept())
    page.route("**/roster/{sync,revision}/**", lambda route: route.abort())
    put(page, 0, 0, "el")
    expect(page.locator("#trouble")).to_contain_text("2 changes are not saved")
    page.reload()
    expect(page.locator("#trouble")).to_contain_text("2 changes are not saved")
    expect(page.locator("[data-unsaved]")).to_have_count(2)
    assert rows(world)[0] == "-------"

    page.unroute_all()
    page.route("**/revision/", lambda route: route.fulfill(status=204))
    page.get_by_role("button", name="Try again").click()
    saved(page)
    assert rows(world)[0] == "EL-----"
    page.console[:] = [line for line in page.console if "ERR_FAILED" not in line]


def test_an_edit_waits_for_the_manager_to_sign_in_again(world, visit):
    plan_week(world)
    page = open_grid(visit)
    page.wait_for_load_state("networkidle")
    Session.objects.all().delete()
    put(page, 0, 0, "e")
    expect(page.locator("#trouble")).to_contain_text("You have been signed out")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in").click()
    opened.value.locator("[name=username]").fill(world.users["manager"].email)
    opened.value.locator("[name=password]").fill(PASSWORD)
    opened.value.keyboard.press("Enter")
    saved(page)
    assert rows(world)[0] == "E------"
