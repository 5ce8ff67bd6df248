"""A whole installation to break, and a manager who uses it over HTTP."""

import re
from contextlib import contextmanager, suppress
from html import unescape

import psutil
import psycopg
import pytest

from tests.inside import Inside
from tests.servers import ROOT, wait_until
from tests.visitor import Visitor
from tests.world import MONDAY, PASSWORD, SUNDAY

# Every action writes its entry in the log last, when all else is written and nothing is committed.
LAST_STATEMENT = 'INSERT INTO "scheduler_event"'

on_services = pytest.mark.parametrize(
    "installation", [pytest.param("services", marks=pytest.mark.services)], indirect=True
)


class Installation:
    def __init__(self, servers, *, services, worker_timeout=8):
        self.servers, self.trap = servers, servers.folder / "trap"
        servers.environment |= {
            "DJANGO_SETTINGS_MODULE": "tests.faults.settings",
            "PYTHONPATH": str(ROOT),
            "TRAP_FILE": str(self.trap),
            "ETP_WORKER_TIMEOUT": str(worker_timeout),
            "ETP_RUN_THREADS": "2",
        }
        self.postgres, self.redis = (servers.postgres(), servers.redis()) if services else (None, None)
        self.web = servers.web()
        self.worker = servers.worker() if services else self.web
        self.inside = servers.enter_context(Inside(servers, "tests.faults.steps"))
        self.frozen = []
        servers.callback(self.thaw)

    def freeze_solvers(self, worker=None):
        """Halt the worker's idle solver processes. A run that is given to one stays under way, and uses no CPU."""
        for solver in wait_until(lambda: solvers_of(worker or self.worker), "a solver process"):
            self.freeze(solver)

    def freeze(self, solver):
        solver.suspend()
        self.frozen.append(solver)

    def thaw(self):
        while self.frozen:
            with suppress(psutil.NoSuchProcess):
                self.frozen.pop().resume()

    def solver_of(self, run, worker=None):
        """The process that has this attempt at the run, once one has."""
        pattern = re.compile(rf"run {run} is with process (\d+)")
        return psutil.Process(int(wait_until(lambda: pattern.findall((worker or self.worker).output), pattern)[-1]))

    @contextmanager
    def halted_before_commit(self, begin):
        """Call `begin`, and enter the block when the change that it sets off is written but not committed."""
        sprung, draft = self.trap.with_suffix(".sprung"), self.trap.with_suffix(".draft")
        sprung.unlink(missing_ok=True)
        draft.write_text(LAST_STATEMENT)
        draft.rename(self.trap)
        try:
            begun = begin()
            wait_until(sprung.exists, "the trap")
            yield begun
        finally:
            self.trap.unlink()

    def cut_connections(self):
        with psycopg.connect(self.postgres.url) as database:
            others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
            database.execute(f"SELECT pg_terminate_backend(pid, 10000) FROM {others}")

    def recover(self):
        """Leave things as the next test expects them."""
        self.thaw()
        for process in filter(None, [self.postgres, self.redis, self.web, self.worker]):
            if process.popen.poll() is not None:
                process.start()
        wait_until(lambda: not self.inside.stop_all(), "runs to end")


def solvers_of(worker):
    found = []
    for child in psutil.Process(worker.pid).children():
        with suppress(psutil.NoSuchProcess):
            if child.cmdline()[-1:] == ["scheduler.solver.child"]:
                found.append(child)
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Manager(Visitor):
    """The manager of a new organisation."""

    def __init__(self, installation, world=None):
        self.inside = installation.inside
        self.world = world or self.inside.new_world()
        super().__init__(installation.web)
        self.sign_in(self.world.users["manager"].email, PASSWORD)

    def generate(self):
        assert self.post(self.world.url("generate"), start=MONDAY, end=SUNDAY).status == 200
        return self.run().pk

    def edit(self, day, shift="N"):
        """Give the first person this shift on a free day, as the grid does."""
        change = [self.world.people[0].pk, str(day), "", str(self.world.shifts[shift].pk)]
        return self.send(self.world.url("roster-sync"), {"revision": 0, "parts": {}, "places": [change]})

    def publish(self):
        week = {"start": MONDAY, "end": SUNDAY}
        seen = re.search(r'name="seen" value="(\w+)"', self.get(self.world.url("publish", **week)).text)[1]
        return self.post(self.world.url("publish"), seen=seen, **week)

    def import_roster(self):
        """Two new people, with a shift each."""
        sheet = f"Name,Date,Shift\nEva Lind,{MONDAY},E\nOmar Aziz,{MONDAY},L\n"
        return self.post(self.world.url("import"), kind="roster", text=sheet, step="import")

    def run(self, pk=None):
        return self.inside.run(self.world, pk)

    def ended(self, pk=None):
        return wait_until(lambda: not (run := self.run(pk)).is_active and run, "the run to end")

    def sees(self, start=MONDAY, end=SUNDAY):
        """The words above the grid."""
        return unescape(self.get(self.world.url("run-status", start=start, end=end)).text)

    def rows(self):
        return self.inside.rows(self.world)

    def count(self, model, **conditions):
        return self.inside.rows_in(self.world, model, **conditions)
