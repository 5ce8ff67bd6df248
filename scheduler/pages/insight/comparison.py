"""Two rosters for one period, side by side. Either is the draft, a published version or a run's result."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.utils import formats, timezone
from django.utils.translation import gettext as _

from scheduler.actions.building.judging import judge
from scheduler.actions.roster.cells import Cell, Places, cells_of, draft_cells
from scheduler.actions.runs.control import proposal
from scheduler.engine import Report
from scheduler.models import Organization, Publication, PublishedShift, Run

DRAFT = "draft"
MOST_CHOICES = 20


@dataclass
class Source:
    key: str
    label: str
    version: Publication | None = None
    run: Run | None = None


class Side(NamedTuple):
    source: Source
    cells: dict[Cell, Places]
    report: Report

    @property
    def musts_broken(self) -> int:
        return sum(breach.weight is None and not breach.unfilled for breach in self.report.breaches)


def sources(start: date, end: date, wanted: list[str]) -> dict[str, Source]:
    """The draft, then the latest versions and runs of these days, and any older one that is `wanted`."""
    numbers = [int(number) for key in wanted if (number := key.partition("-")[2]).isdecimal() and len(number) < 10]
    versions = Publication.objects.filter(start__lte=end, end__gte=start)[:MOST_CHOICES]
    runs = Run.objects.filter(period_start=start, period_end=end, has_roster=True).exclude(purpose=Run.Purpose.PROBLEM)
    names = {
        Run.Purpose.GENERATE: _("Generated, %(time)s"),
        Run.Purpose.REPAIR: _("Repair, %(time)s"),
        Run.Purpose.WHY_NOT: _("Alternative, %(time)s"),
        Run.Purpose.OPTION: _("Another option, %(time)s"),
    }
    found = [Source(DRAFT, _("The draft"))]
    for version in [*versions, *Publication.objects.filter(number__in=numbers)]:
        found.append(Source(f"version-{version.number}", _("Version %(number)d") % {"number": version.number}, version))
    for run in [*runs[:MOST_CHOICES], *runs.filter(pk__in=numbers)]:
        time = formats.date_format(timezone.localtime(run.created_at), "SHORT_DATETIME_FORMAT")
        found.append(Source(f"run-{run.pk}", names[Run.Purpose(run.purpose)] % {"time": time}, run=run))
    return {source.key: source for source in found}


def side(organization: Organization, start: date, end: date, source: Source) -> Side:
    if source.run:
        cells = proposal(source.run)
    elif source.version:
        cells = cells_of(PublishedShift.as_of(source.version).filter(date__range=(start, end)))
    else:
        cells = draft_cells(start, end)
    return Side(source, cells, judge(organization, start, end, cells).report)
