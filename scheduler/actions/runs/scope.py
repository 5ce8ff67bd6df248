"""Which cells a run may change, and the job that says so to the solver."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from scheduler.actions.building.problems import Snapshot, build_problem
from scheduler.actions.refusal import Refusal
from scheduler.actions.roster.cells import Cell, Cells, Places, difference, draft_cells
from scheduler.actions.roster.marks import pinned_cells
from scheduler.actions.roster.periods import days_between
from scheduler.actions.runs.proposals import cells_from
from scheduler.actions.runs.queue import this_attempt
from scheduler.engine import Assignment
from scheduler.engine.holding.hold import Hold
from scheduler.models import Run, RunData


def selection(data: RunData) -> set[Cell] | None:
    return None if data.only is None else {Cell(pk, date.fromisoformat(day)) for pk, day in data.only}


class Scope:
    def __init__(self, run: Run, data: RunData) -> None:
        self.before = cells_from(data.before)
        self.planned_days = {cell.date for cell in self.before}
        self.only = selection(data)
        self.pins = pinned_cells(run.period_start, run.period_end)
        self.days = set(days_between(run.start, run.end))
        if self.only is not None:
            self.days &= {cell.date for cell in self.only}
        past = {day for day in self.days if day < run.organization.today()}
        self.holds_past = not run.rewrite_past and not self.planned_days.isdisjoint(past)
        if self.holds_past:
            self.days -= past

    def may_change(self, cell: Cell) -> bool:
        return cell.date in self.days and cell not in self.pins and (self.only is None or cell in self.only)

    def hold(self, snapshot: Snapshot, draft: Cells) -> Hold:
        """A day on which nobody works yet is not held, so that hours can be spread over it. It is not written."""
        keys = snapshot.employee_keys
        outside = []
        if self.only is not None:
            cells = (Cell(pk, day) for pk in keys for day in self.planned_days & self.days)
            outside = [cell for cell in cells if cell not in self.only]
        return Hold(
            roster=snapshot.assignments(draft),
            days=sorted(self.planned_days - self.days),
            cells=[(keys[pk], day) for pk, day in outside],
            pins=[(keys[pk], day) for pk, day in self.pins if pk in keys],
        )


@dataclass(frozen=True)
class Job:
    message: dict[str, Any]
    snapshot: Snapshot | None = None
    scope: Scope | None = None

    def roster_in(self, result: dict[str, Any]) -> dict[Cell, Places] | None:
        """The draft as this result would have it, or None if the result has no roster."""
        found = result if result["status"] in (Run.Outcome.OPTIMAL, Run.Outcome.FEASIBLE) else result.get("closest")
        if not found:
            return None
        if self.snapshot is None or self.scope is None:
            return {}
        solved = self.snapshot.cells([Assignment.model_validate(entry) for entry in found["assignments"]])
        held = {cell: places for cell, places in self.scope.before.items() if not self.scope.may_change(cell)}
        return held | {cell: places for cell, places in solved.items() if self.scope.may_change(cell)}


def check_scope(run: Run, data: RunData) -> None:
    """Refuse at once a run that could do nothing."""
    problem = build_problem(run.organization, run.period_start, run.period_end).problem
    if not problem.employees:
        raise Refusal(_("There is nobody to put on the roster. Add people first."))
    if not any(rule.kind == "cover" for rule in problem.rules):
        raise Refusal(_("No shift runs on these days. Under Shifts & cover, say how many people each shift needs."))
    scope = Scope(run, data)
    if not scope.days and scope.holds_past:
        raise Refusal(_("These days are past, so they were left as they are. Choose days from today on."))
    if not scope.days or (scope.only is not None and scope.only <= scope.pins):
        raise Refusal(_("Nothing here is free to change. Select other cells, or unpin some."))


def make_job(run: Run) -> Job:
    """Built when the run starts and not when it is queued, so that it sees what earlier runs have written."""
    data = RunData.objects.get(run=run)
    options = {"time_limit": run.time_limit, "seed": run.seed, "threads": settings.RUN_THREADS}
    options["stop_when_stalled"] = not run.thorough
    if run.purpose == Run.Purpose.PROBLEM:
        return Job({"problem": data.problem, "hold": None, "options": options})

    run.organization.refresh_from_db()
    snapshot = build_problem(run.organization, run.period_start, run.period_end)
    data.problem = snapshot.problem.to_dict()
    data.problem["rules"] += data.extra_rules
    data.save(update_fields=["problem"])

    scope, draft = Scope(run, data), draft_cells(run.period_start, run.period_end)
    scope.pins |= difference(scope.before, draft).keys()
    hold = scope.hold(snapshot, draft)
    this_attempt(run).update(setup_revision=run.organization.setup_revision, held_cells=hold.holds_cells)
    return Job({"problem": data.problem, "hold": hold.model_dump(mode="json"), "options": options}, snapshot, scope)
