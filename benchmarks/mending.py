"""The workbench's measures for a sick call: finding replacements, and repairing the roster."""

import re
import sys
import time
from collections.abc import Iterator
from datetime import timedelta

from benchmarks.workplace import Workplace

SICK_DAYS, CALLS = 3, 6


def replacements(workplace: Workplace) -> Iterator[float]:
    """From the click on a shift's head count until the panel lists who can and who cannot."""
    page = workplace.page
    page.goto(workplace.roster)
    page.wait_for_load_state("networkidle")
    for day in range(8):
        started = time.perf_counter()
        page.locator("[data-cover]").nth(day).click()
        page.get_by_role("heading", name="Who cannot").wait_for()
        yield 1000 * (time.perf_counter() - started)
        page.locator("[data-close-panel]").click()


def repaired(workplace: Workplace) -> Iterator[float]:
    """From the click until the changes are shown. Each repair is accepted, and someone else then falls ill."""
    page = workplace.page
    for call in range(CALLS):
        page.goto(workplace.roster)
        row, first = _working_stretch(workplace, first_row=15 * call, first_day=2 + 3 * call)
        start = workplace.problem.start + timedelta(first)
        page.get_by_role("button", name="Someone is ill…").first.click()
        page.get_by_label("Who is ill?").select_option(index=row + 1)
        page.get_by_label("From").fill(str(start))
        page.get_by_label("Until").fill(str(start + timedelta(SICK_DAYS - 1)))
        page.get_by_role("button", name="Save and find cover").click()
        page.locator("#panel h2").wait_for()
        if not (repair := page.get_by_role("button", name="Fill them all for me")).count():
            continue
        started = time.perf_counter()
        repair.click()
        (accept := page.get_by_role("button", name="Accept the changes")).wait_for()
        yield 1000 * (time.perf_counter() - started)
        changed = re.findall(r"(\d+) changes?,", page.inner_text("#panel"))[0]
        with page.expect_navigation():
            accept.click()
        state = page.inner_text("#summary").split("\n")[0]
        print(f"{changed} person-days changed, besides the {SICK_DAYS} sick ones. {state}.", file=sys.stderr)


def _working_stretch(workplace: Workplace, first_row: int, first_day: int) -> tuple[int, int]:
    rows = workplace.page.eval_on_selector_all(
        "tr[data-person]", "rows => rows.map((row) => [...row.querySelectorAll('td')].map((td) => td.textContent))"
    )
    codes = {shift.code for shift in workplace.problem.shifts}
    return next(
        (row, day)
        for row in range(first_row, len(rows))
        for day in range(first_day, first_day + SICK_DAYS)
        if codes.issuperset(rows[row][day : day + SICK_DAYS])
    )
