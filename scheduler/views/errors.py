"""Error pages that say what to do. The 404 page is a plain template, and `outages` answers for the server."""

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from scheduler.views.middleware import refuse


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        reason = _("ETP does not know this address as its own. Whoever runs it can set ETP_URL to it.")
    elif isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        reason = _("That is more than can be sent at once. Send it in smaller parts.")
    else:
        reason = _("The request could not be read. Go back, reload the page and try again.")
    return refuse(request, reason, 400)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refuse(request, str(exception) or _("This page is not open to you."), 403)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    text = _("This page is out of date, or cookies are switched off, so nothing was saved. Reload it and try again.")
    return refuse(request, text, 403)
