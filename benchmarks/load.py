"""Employees read and managers edit ward-100, on a real server, while a run is under way.

python -m benchmarks.load [--embedded] [--seconds 120] [--employees 200] [--managers 5]

It starts its own PostgreSQL, Redis, web server and worker. It fails on an error, a lost edit or a slow p95.
"""

import argparse
import json
import random
import re
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.instances import ROOT
from scheduler.engine.rowsearch import compile_kernels
from tests.inside import Inside
from tests.servers import Servers, wait_until
from tests.visitor import Visitor

WARD = ROOT / "tests" / "data" / "workplaces" / "ward-100.json"
TARGET_MS = 500
# Seconds between one person's steps. An open roster page polls at every one of its manager's.
READING_PAUSE, EDITING_PAUSE = (5, 25), (2, 4)


class Load:
    def __init__(self, web: Any, ward: Any, draft: dict[tuple[int, str], str]) -> None:
        self.web, self.ward = web, ward
        self.home = f"/o/{ward.slug}/"
        self.expected = defaultdict(str, draft)
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.over = threading.Event()

    def timed(self, name: str, ask: Callable[[], Any]) -> str | None:
        began = time.perf_counter()
        try:
            answer = ask()
        except OSError as error:
            self.errors.append(f"{name}: {error}")
            return None
        self.times[name].append(1000 * (time.perf_counter() - began))
        if answer.status == 200 and answer.path.startswith(self.home):
            return answer.text
        self.errors.append(f"{name}: {answer.status} at {answer.path}")
        return None

    def read(self, session: str) -> None:
        visitor, chance = Visitor(self.web, session), random.Random(session)
        pages = {"own shifts": "my/", "team's week": f"team/?date={self.ward.start + timedelta(chance.randrange(28))}"}
        pause = chance.uniform(0, sum(READING_PAUSE) / 2)
        while not self.over.wait(pause):
            name = chance.choice(list(pages))
            self.timed(name, partial(visitor.get, self.home + pages[name]))
            pause = chance.uniform(*READING_PAUSE)

    def edit(self, session: str, people: list[int]) -> None:
        """Makes the requests of an open roster page. Each manager has rows of their own, so no edit may be refused."""
        visitor, chance, ward = Visitor(self.web, session), random.Random(session), self.ward
        page = self.timed("roster page", partial(visitor.get, f"{self.home}roster/?date={ward.start}")) or ""
        data = json.loads(re.findall(r'id="roster-data"[^>]*>(.*?)</script>', page)[0])
        revision, parts = data["revision"], data["digests"]
        while not self.over.wait(chance.uniform(*EDITING_PAUSE)):
            cell = chance.choice(people), str(ward.start + timedelta(chance.randrange(28)))
            new = chance.choice([code for code in ["", *map(str, ward.shifts)] if code != self.expected[cell]])
            sent = {"revision": revision, "parts": parts, "places": [[*cell, self.expected[cell], new]]}
            if text := self.timed("edit", partial(visitor.send, data["urls"]["sync"], sent)):
                self.expected[cell], answer = new, json.loads(text)
                revision = answer["revision"]
                parts |= {key: digest for key, (digest, _html) in answer["parts"].items()}
            self.timed("run status", partial(visitor.get, f"{self.home}runs/status/?start={ward.start}&end={ward.end}"))
            self.timed("poll", partial(visitor.get, f"{self.home}roster/revision/"))
            self.timed(
                "others' edits", partial(visitor.send, data["urls"]["sync"], sent | {"parts": parts, "places": []})
            )


def percentile(times: list[float], share: float) -> float:
    return sorted(times)[min(len(times) - 1, int(share * len(times)))]


def measure(servers: Servers, options: argparse.Namespace) -> bool:
    if not options.embedded:
        servers.postgres(), servers.redis()
    web = servers.web()
    if not options.embedded:
        servers.worker()
    inside = servers.enter_context(Inside(servers, "benchmarks.ward_setup"))
    ward = inside.published_ward(WARD)
    readers = inside.sign_in(ward.slug, options.employees, managers=False)
    editors = inside.sign_in(ward.slug, options.managers, managers=True)
    load = Load(web, ward, inside.draft(ward))

    wait_until(lambda: inside.keep_solving(ward), "a run to start")
    solving, deadline = [], time.monotonic() + options.seconds
    with ThreadPoolExecutor(len(readers) + len(editors)) as threads:
        users = [threads.submit(load.read, session) for session in readers]
        for number, session in enumerate(editors):
            users.append(threads.submit(load.edit, session, ward.people[number :: len(editors)]))
        try:
            while time.monotonic() < deadline:
                solving.append(inside.keep_solving(ward))
                time.sleep(1)
        finally:
            load.over.set()
    for user in users:
        user.result()

    draft = inside.draft(ward)
    lost = sum(draft.get(cell, "") != load.expected[cell] for cell in draft.keys() | load.expected.keys())
    everything = [taken for times in load.times.values() for taken in times]
    print(f"{'request':<16}{'count':>7}{'median':>9}{'p95':>9}{'most':>9}  (ms)")
    for name, times in [*sorted(load.times.items()), ("all", everything)]:
        print(f"{name:<16}{len(times):>7}" + "".join(f"{percentile(times, share):>9.0f}" for share in (0.5, 0.95, 1)))
    print(f"A run was under way for {sum(solving) / len(solving):.0%} of the time.")
    print(f"{len(load.errors)} errors, {lost} lost edits", *load.errors[:10], sep="\n")
    return not load.errors and not lost and percentile(everything, 0.95) < TARGET_MS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--embedded", action="store_true", help="SQLite and the worker inside the web server")
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--employees", type=int, default=200)
    parser.add_argument("--managers", type=int, default=5)
    options = parser.parse_args()
    compile_kernels()
    with tempfile.TemporaryDirectory() as folder, Servers(Path(folder)) as servers:
        return 0 if measure(servers, options) else 1


if __name__ == "__main__":
    sys.exit(main())
