"""Times reading, compiling, scoring, one edit and counting shortfalls, on the wards with a rotating roster.

python -m benchmarks.scoring
"""

import time
import timeit
from functools import partial

from benchmarks.command import DATA
from scheduler.engine import Assignment, Scorer
from scheduler.engine.explain import shortfalls_of
from scheduler.formats.problems import load_problem

ROTATION = "EEE..LLL..NN...DD.."


def main() -> None:
    print("| ward | read | compile | score all | one edit | shortfalls |\n" + "| --- " * 6 + "|")
    for name in ("ward-30", "ward-100", "ward-1000"):
        read = partial(load_problem, DATA / "workplaces" / f"{name}.json")
        problem = read()
        scorer = Scorer(problem)
        roster = [
            Assignment(employee=person.id, date=scorer.model.calendar.date(day), shift=shift)
            for offset, person in enumerate(problem.employees)
            for day in scorer.model.calendar.period
            if (shift := ROTATION[(day + offset) % len(ROTATION)]) != "."
        ]
        edit = partial(scorer.hold(roster).effect, remove=roster[:1])
        count = partial(shortfalls_of, scorer.model, scorer.names)
        steps = read, partial(Scorer, problem), partial(scorer.score, roster), edit, count
        seconds = [min(timeit.repeat(step, timer=time.process_time, number=1, repeat=3)) for step in steps]
        print(f"| {name} |", *(f"{1000 * step:.1f} ms |" for step in seconds))


if __name__ == "__main__":
    main()
