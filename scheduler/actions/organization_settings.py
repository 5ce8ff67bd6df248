from typing import Any

from django.utils.translation import gettext as _

from scheduler.actions.changes import changing, record
from scheduler.models import Organization, User


def change_settings(organization: Organization, *, by: User, **settings: Any) -> None:
    """What is published keeps its instants. After a change of time zone it shows as due to be published again."""
    with changing(organization):
        Organization.objects.filter(pk=organization.pk).update(**settings)
        organization.refresh_from_db()
        record(organization, "settings", _("Changed the organisation's settings"), by=by)
