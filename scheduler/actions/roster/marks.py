"""Pins and notes on the draft's cells."""

from collections.abc import Collection, Mapping
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.actions.changes import changing, record
from scheduler.actions.refusal import Refusal
from scheduler.actions.roster.cells import FREE, Cell, around
from scheduler.actions.roster.draft import BATCH, check_known
from scheduler.dates import span_label
from scheduler.models import CellMark, Employee, Organization, User
from scheduler.models.draft import NOTE_LENGTH


def pinned_cells(start: date, end: date) -> set[Cell]:
    pins = CellMark.objects.filter(pinned=True, date__range=(start, end))
    return {Cell(*cell) for cell in pins.values_list("employee_id", "date")}


def set_pins(organization: Organization, cells: Collection[Cell], pinned: bool, *, by: User | None) -> None:
    if pinned:
        summary = ngettext("Pinned %(count)d cell, %(days)s", "Pinned %(count)d cells, %(days)s", len(cells))
    else:
        summary = ngettext("Unpinned %(count)d cell, %(days)s", "Unpinned %(count)d cells, %(days)s", len(cells))
    _mark(organization, cells, {"pinned": pinned}, by=by, kind="pin", summary=summary)


def set_note(organization: Organization, cells: Collection[Cell], note: str, *, by: User | None) -> None:
    """Only managers see a note. An empty one removes it."""
    note = " ".join(note.split())
    if len(note) > NOTE_LENGTH:
        raise Refusal(_("A note can have %(length)d characters at most.") % {"length": NOTE_LENGTH})
    summary = _("Wrote a note, %(days)s") if note else _("Removed a note, %(days)s")
    _mark(organization, cells, {"note": note}, by=by, kind="note", summary=summary)


def _mark(
    organization: Organization,
    cells: Collection[Cell],
    fields: Mapping[str, object],
    *,
    by: User | None,
    kind: str,
    summary: str,
) -> None:
    if not cells:
        return
    with changing(organization, setup=False):
        check_known(dict.fromkeys(cells, FREE))
        CellMark.objects.bulk_create(
            (CellMark(organization_id=organization.pk, **cell._asdict(), **fields) for cell in set(cells)),
            batch_size=BATCH,
            update_conflicts=True,
            unique_fields=["employee", "date"],
            update_fields=list(fields),
        )
        around(CellMark.objects.filter(pinned=False, note=""), cells).delete()
        people, days = map(set, zip(*cells, strict=True))
        employee = Employee.objects.get(pk=people.pop()) if len(people) == 1 else None
        blanks = {"count": len(cells), "days": span_label(min(days), max(days))}
        record(organization, kind, summary % blanks, by=by, employee=employee)
