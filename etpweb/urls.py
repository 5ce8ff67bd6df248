from django.urls import include, path

from scheduler.urls import accounts, api, employee, inbox, insight, roster, runs, setup, sheets

AREAS = (accounts, setup, roster, runs, insight, employee, inbox, sheets, api)

handler500 = "scheduler.views.outages.server_error"

urlpatterns = [
    *(pattern for area in AREAS for pattern in getattr(area, "site_patterns", [])),
    path("o/<slug:org>/", include([pattern for area in AREAS for pattern in area.organization_patterns])),
]

handler400 = "scheduler.views.errors.bad_request"
handler403 = "scheduler.views.errors.forbidden"
