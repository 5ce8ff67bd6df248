"""The numbers beside menu entries."""

from django import template

from scheduler.models import Membership, Request

register = template.Library()


@register.simple_tag
def requests_for_managers() -> int:
    return Request.objects.filter(status=Request.Status.WAITING).count()


@register.simple_tag
def offers_for(membership: Membership) -> int:
    if not membership.employee:
        return 0
    today = membership.organization.today()
    offers = Request.objects.filter(status=Request.Status.OFFERED, start__gte=today)
    return offers.filter(colleague=membership.employee).count()


@register.simple_tag
def unread_notices(membership: Membership) -> int:
    return membership.notices.filter(read=False).count()
