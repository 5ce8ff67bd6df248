"""Runs one case through the `etp solve` command, and keeps the results in a file of JSON lines."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from benchmarks.instances import ROOT, best_known, files_of
from benchmarks.solver.plan import Case
from benchmarks.solver.wards import ward
from scheduler.engine import Result, score
from scheduler.formats.problems import load_problem

COMMANDS = {"etp": ["manage.py"], "cpsat": ["-m", "benchmarks.solver.plain_cpsat"]}
THREADS = 2


@dataclass
class Measurement:
    case: Case
    status: str
    score: int | None
    bound: int | None
    best_known: int | None
    unfilled: int | None
    seconds: float  # from starting the command to its exit, as are the times in `trail`
    megabytes: int
    trail: list[tuple[float, int]]  # each better score, and when it appeared

    @property
    def gap(self) -> float | None:
        """In percent of the best known score."""
        return None if self.score is None or not self.best_known else 100 * (self.score / self.best_known - 1)


def measure(case: Case) -> Measurement:
    with tempfile.TemporaryDirectory() as folder, Path(folder, "result.json").open("w+") as output:
        if case.instance.startswith("ward"):
            files, best = [Path(folder, "ward.json")], 0 if case.family == "wards" else None
            files[0].write_text(json.dumps(ward(case.instance)))
        else:
            files, best = files_of(case.instance), best_known()[case.instance]
        options = ["--json", "--time-limit", str(case.seconds), "--threads", str(THREADS)]
        command = [sys.executable, *COMMANDS[case.solver], "solve", *map(str, files), *options]
        trail: list[tuple[float, int]] = []
        began = time.monotonic()
        with subprocess.Popen(command, cwd=ROOT, stdout=output, stderr=subprocess.PIPE, text=True) as process:
            for line in process.stderr or ():
                if (match := re.search(r"Score ([\d,]+);", line)) is not None:
                    reached = int(match[1].replace(",", ""))
                    trail += (
                        [] if trail and trail[-1][1] == reached else [(round(time.monotonic() - began, 2), reached)]
                    )
            _, _, usage = os.wait4(process.pid, 0)
        seconds, megabytes = round(time.monotonic() - began, 2), usage.ru_maxrss // 1024

        output.seek(0)
        if not (text := output.read()):
            return Measurement(case, "crashed", None, None, best, None, seconds, megabytes, trail)
        result, unfilled = Result.model_validate_json(text), None
        if result.has_roster:
            report = score(load_problem(*files), result.assignments)
            if not report.valid or report.score != result.score:
                raise AssertionError(f"{case}: the scorer does not confirm {result.score}")
            unfilled = report.unfilled
        return Measurement(case, result.status, result.score, result.bound, best, unfilled, seconds, megabytes, trail)


def append(path: Path, measurement: Measurement) -> None:
    with path.open("a") as file:
        print(json.dumps(asdict(measurement)), file=file)


def load(path: Path) -> dict[Case, Measurement]:
    """The latest measurement of each case."""
    records = map(json.loads, path.read_text().splitlines()) if path.exists() else ()
    return {(case := Case(*record["case"])): Measurement(**record | {"case": case}) for record in records}
