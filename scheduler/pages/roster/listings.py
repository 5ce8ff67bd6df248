"""The lists behind the summary's tiles."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.pages.roster.findings import Finding
from scheduler.pages.roster.verdict import Verdict

TOPICS = ("cover", "rules", "wishes")
MOST_LISTED = 100


class Section(NamedTuple):
    title: str
    findings: Sequence[Finding]
    total: int
    more: int


def section(findings: Sequence[Finding], title: str = "") -> Section:
    return Section(title, findings[:MOST_LISTED], len(findings), max(0, len(findings) - MOST_LISTED))


def listing(verdict: Verdict, topic: str) -> dict[str, Any]:
    """The context of templates/roster/findings.html."""
    if topic == "cover":
        short = [finding for finding in verdict.findings if finding.is_unfilled]
        title, all_clear = _("Unfilled places"), _("Every place is filled.")
        sections = [
            section([finding for finding in short if finding.is_must]),
            section([finding for finding in short if not finding.is_must], _("Fewer than wished")),
        ]
    elif topic == "rules":
        title, all_clear, sections = _("Broken must-rules"), _("Every must-rule is kept."), [section(verdict.broken)]
    else:
        title, all_clear = _("Wishes not met"), _("Every wish is met.")
        sections = [section(verdict.unmet_wishes), section(verdict.general_wishes, _("General wishes"))]
    return {"title": title, "all_clear": all_clear, "sections": [part for part in sections if part.total]}
