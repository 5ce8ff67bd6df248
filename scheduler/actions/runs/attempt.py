"""One worker's go at one run: give it to a solver process, watch that, and store what comes of it."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone
from django.utils.translation import gettext as _
from django_scopes import scope

from scheduler.actions.changes import changing
from scheduler.actions.refusal import Refusal
from scheduler.actions.runs.heartbeat import Heartbeat
from scheduler.actions.runs.proposals import accept_run, rows_of
from scheduler.actions.runs.queue import drop_broken_connection, hand_back, this_attempt
from scheduler.actions.runs.scope import Job, make_job
from scheduler.engine import InputError
from scheduler.models import Run, RunData
from scheduler.solver.process import Message, SolverDied, SolverProcess, solvers

logger = logging.getLogger(__name__)
T = TypeVar("T")

WATCH_SECONDS = 0.1
# How long a solver may take to answer a stop, and to explain itself past its time limit.
STOP_GRACE = 10
OVERTIME = 120


class Failure(Exception):
    """The run cannot go on. `reason` is for the log, and the text for the user."""

    def __init__(self, reason: str, text: str) -> None:
        super().__init__(text)
        self.reason = reason


class Abandoned(Exception):
    """The run is another worker's now, or is about to be."""


class Attempt:
    def __init__(self, run: Run, leaving: threading.Event | None = None) -> None:
        self.run = run
        self.leaving = leaving or threading.Event()
        self.heartbeat = Heartbeat(run)
        self.job: Job | None = None
        self.best_so_far: Message | None = None

    def carry_out(self) -> None:
        run = self.run
        logger.info("run %d started, attempt %d", run.pk, run.attempts)
        with scope(organization=run.organization), self.heartbeat:
            try:
                self._solve_and_store()
            except Abandoned:
                self._insist(lambda: hand_back(this_attempt(run)))
                logger.info("run %d given up by this worker", run.pk)
            except Exception:
                logger.exception("run %d could not be completed", run.pk)
                text = _("The server could not complete or save this run. Try again, or tell your administrator.")
                self._insist(lambda: self._end(Run.Status.FAILED, failure=text))

    def _solve_and_store(self) -> None:
        try:
            job = self.job = self._insist(lambda: make_job(self.run))
            with solvers.borrow() as solver:
                logger.info("run %d is with process %d", self.run.pk, solver.pid)
                result = self._follow(solver, job)
            self._insist(lambda: self._store(result))
        except (Failure, Refusal, InputError) as error:
            logger.warning("run %d failed: %s", self.run.pk, getattr(error, "reason", type(error).__name__))
            text = str(error)
            self._insist(lambda: self._store(self.best_so_far, failure=text))
        else:
            logger.info("run %d ended after %.1f s: %s", self.run.pk, self.run.seconds, result["status"])

    def _follow(self, solver: SolverProcess, job: Job) -> Message:
        solver.start(job.message)
        deadline, stopping = time.monotonic() + self.run.time_limit + OVERTIME, False
        while time.monotonic() < deadline:
            message = self._next_message(solver)
            if "result" in message:
                return message["result"]
            if "progress" in message:
                self.heartbeat.note(**message["progress"])
            if self.heartbeat.fields().get("without_kernels") and not stopping:
                # The engine does not count the wait for a first compile against the time limit.
                deadline = time.monotonic() + self.run.time_limit + OVERTIME
            self.best_so_far = message.get("roster", self.best_so_far)
            if self.heartbeat.lost or self.leaving.is_set():
                raise Abandoned
            if self.heartbeat.stop_requested and not stopping:
                solver.stop()
                deadline, stopping = time.monotonic() + STOP_GRACE, True
        logger.warning("run %d: the solver did not answer in time", self.run.pk)
        return self.best_so_far or {"status": Run.Outcome.UNKNOWN, "score": None, "bound": None, "assignments": []}

    def _next_message(self, solver: SolverProcess) -> Message:
        crashed = _("The search ended unexpectedly. Try again; if it happens again, tell your administrator.")
        if solver.memory > settings.RUN_MEMORY_MB * 2**20:
            text = _("This needs more than the %(size)d MB of memory that a run may use. Plan fewer days at a time.")
            raise Failure("memory cap", text % {"size": settings.RUN_MEMORY_MB})
        try:
            message = solver.receive(WATCH_SECONDS)
        except SolverDied as death:
            raise Failure(f"the solver died, {death}", crashed) from None
        if "error" in message:
            raise Failure("the solver raised an error", message["error"] or crashed)
        return message

    def _store(self, result: Message | None, failure: str = "") -> None:
        """End the run and, if it generated a roster, fill the draft: both or neither."""
        run, fields, after = self.run, {}, None
        if result and self.job:
            self.heartbeat.note(score=result["score"], bound=result["bound"])
            after = self.job.roster_in(result)
            fields = {"outcome": result["status"], "has_roster": after is not None}
        # `changing` comes first because it is the lock that every writer takes first.
        with changing(run.organization, setup=False):
            if not self._end(Run.Status.FAILED if failure else Run.Status.DONE, failure=failure, **fields):
                return
            RunData.objects.filter(run=run).update(result=result, after=rows_of(after or {}))
            run.refresh_from_db()
            if run.purpose == Run.Purpose.GENERATE and run.is_valid and not failure:
                accept_run(run, by=run.by)

    def _end(self, status: Run.Status, **fields: Any) -> bool:
        fields |= self.heartbeat.fields()
        return bool(this_attempt(self.run).update(status=status, finished_at=timezone.now(), **fields))

    def _insist(self, write: Callable[[], T]) -> T:
        """Outlast a database that is away or full for a while. After that, the run is the sweeper's."""
        deadline = time.monotonic() + settings.WORKER_TIMEOUT
        while True:
            try:
                return write()
            except (OperationalError, InterfaceError) as error:
                if time.monotonic() > deadline or connection.in_atomic_block:
                    raise
                logger.warning("run %d waits for the database: %s", self.run.pk, type(error).__name__)
                drop_broken_connection()
                time.sleep(1)
