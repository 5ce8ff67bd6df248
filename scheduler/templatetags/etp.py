"""Tags and filters that every template has."""

from typing import Any

from django import template
from django.urls import reverse

from scheduler import dates
from scheduler.pages.employee.team import Crew

register = template.Library()

register.filter("day", dates.day_label)
register.filter("until", dates.span_label)
register.filter("hours", dates.hours_label)
register.filter("listed", Crew.listed)


@register.simple_tag(takes_context=True)
def org_url(context: template.RequestContext, name: str, *args: Any) -> str:
    """The address of a page of the current organisation."""
    return reverse(name, args=[context.request.organization.slug, *args])  # type: ignore[attr-defined]
