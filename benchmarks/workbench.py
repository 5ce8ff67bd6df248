"""How quickly the roster page answers a manager, on a real server and in Chromium.

    python -m benchmarks.workbench [--database FILE] [MEASURE ...]

The workplaces are solved first, which takes a few minutes. `--database` keeps them for the next time.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.mending import repaired, replacements
from benchmarks.workplace import Workplace, prepare, running

# From the key going down until the frame after the server's answer has been drawn.
TIME_NEXT_EDIT = """() => {
  window.edited = new Promise((resolve) => {
    let start;
    addEventListener("keydown", (event) => (start = event.timeStamp), { capture: true, once: true });
    const drawn = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    document.getElementById("workbench").addEventListener("drawn", drawn, { once: true });
  });
}"""
# From the start of navigation until the frame after the grid has a cursor, and so takes keys.
TIME_UNTIL_USABLE = """window.usable = new Promise((resolve) => {
  const look = () => requestAnimationFrame(() =>
    document.querySelector("td[tabindex]") ? setTimeout(() => resolve(performance.now())) : look());
  look();
});"""


def served(workplace: Workplace) -> Iterator[float]:
    for _request in range(11):
        started = time.perf_counter()
        response = workplace.page.request.get(workplace.roster)
        yield 1000 * (time.perf_counter() - started)
        assert "person-" in response.text()


def edited(workplace: Workplace) -> Iterator[float]:
    page = workplace.page
    page.goto(workplace.roster)
    page.get_by_text("Every place filled").wait_for()
    page.wait_for_load_state("networkidle")
    page.locator("tr[data-person] td").first.focus()
    for row in range(10):
        cell = page.locator("tr[data-person]").nth(row).locator("td").nth(row)
        for key in ("l" if cell.inner_text() == "N" else "n", "Control+z"):
            page.evaluate(TIME_NEXT_EDIT)
            page.keyboard.press(key)
            yield page.evaluate("window.edited")
        page.keyboard.press("ArrowDown")
        page.keyboard.press("ArrowRight")


def usable(workplace: Workplace) -> Iterator[float]:
    page = workplace.page
    page.add_init_script(TIME_UNTIL_USABLE)
    for _load in range(4):
        page.goto(workplace.roster)
        yield page.evaluate("window.usable")
        page.get_by_text("Every place filled").wait_for()


class Measure(NamedTuple):
    """`samples` yields milliseconds. It must leave the roster as it found it, or come last."""

    title: str
    workplace: str
    target: int | None
    samples: Callable[[Workplace], Iterator[float]]


MEASURES = {
    "served": Measure("The month's grid is served", "ward-100", 300, served),
    "edit": Measure("An edit is saved, checked and shown", "ward-100", 100, edited),
    "usable": Measure("The grid is usable", "ward-1000", 1000, usable),
    "large-edit": Measure("An edit is saved, checked and shown", "ward-1000", None, edited),
    "replacements": Measure("Replacements are shown", "ward-100", 500, replacements),
    "repair": Measure("Three sick days are repaired", "ward-100", 5000, repaired),
}
WORKPLACES = sorted({measure.workplace for measure in MEASURES.values()})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=", ".join(MEASURES))
    parser.add_argument("--database", type=Path)
    options = parser.parse_args()
    if unknown := set(options.measures) - set(MEASURES):
        parser.error(f"no such measure: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        database = (options.database or Path(folder, "prepared.sqlite3")).resolve()
        if not database.exists():
            prepare(database, WORKPLACES)
        print("| measure | workplace | target | first | median of the rest | slowest of the rest |")
        print("| --- | --- | --- | --- | --- | --- |")
        with running(database, Path(folder), WORKPLACES) as workplaces:
            for measure in (MEASURES[key] for key in options.measures or MEASURES):
                first, *rest = measure.samples(workplaces[measure.workplace])
                figures = (measure.target, first, statistics.median(rest), max(rest))
                cells = [measure.title, measure.workplace, *(f"{ms:.0f} ms" if ms else "" for ms in figures)]
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
