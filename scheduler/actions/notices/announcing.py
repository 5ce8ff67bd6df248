"""What each person is told about a publication: one notice at most."""

from collections import defaultdict

from django.db.models import Q
from django.utils.translation import gettext as _

from scheduler.actions.notices.telling import News, rostered_members, tell
from scheduler.actions.roster.periods import days_between
from scheduler.actions.roster.published import day_changes, published_days
from scheduler.dates import span_label
from scheduler.models import Publication, PublishedShift


def announce(publication: Publication) -> None:
    """New days are news to everyone, and a change only to those whose shifts it is. The past is news to nobody."""
    organization = publication.organization
    start, end = max(publication.start, organization.today()), publication.end
    known = published_days(start, end, version=publication.number - 1)
    new_days = [] if publication.partial else [day for day in days_between(start, end) if day not in known]

    rows = PublishedShift.objects.filter(
        Q(added_in=publication) | Q(removed_in=publication), date__gte=start, employee__membership__isnull=False
    )
    by_person: defaultdict[int | None, list[PublishedShift]] = defaultdict(list)
    for work in rows.prefetch_related("shift", "role").order_by("starts_at"):
        by_person[work.employee_id].append(work)

    title = _("Your shifts have changed")
    if new_days:
        title = _("The roster for %(days)s is published") % {"days": span_label(new_days[0], new_days[-1])}
    news = {}
    for member in rostered_members():
        own = by_person[member.employee_id]
        changes = day_changes((w for w in own if w.removed_in_id), (w for w in own if not w.removed_in_id))
        if changes or new_days:
            news[member] = News(title, "my-shifts", "\n".join(change.sentence(organization) for change in changes))
    tell(organization, f"publication-{publication.number}", news)
