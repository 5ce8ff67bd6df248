from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header

from scheduler.actions.refusal import Refusal
from scheduler.actions.roster.periods import period_on
from scheduler.formats.sheets.writing import CONTENT_TYPES
from scheduler.forms.exports import ExportForm
from scheduler.forms.fields import day_or
from scheduler.models import Access
from scheduler.pages.sheets.exports import Export
from scheduler.views.access import OrgRequest, requires


@requires(Access.MANAGER)
def export_page(request: OrgRequest) -> HttpResponse:
    organization = request.organization
    if "download" not in request.GET:
        period = period_on(organization, organization.today())
        days = {end: day_or(getattr(period, end), request.GET.get(end)) for end in ("start", "end")}
        return render(request, "sheets/export.html", {"form": ExportForm(initial=days)})
    form = ExportForm(request.GET)
    if form.is_valid():
        chosen = form.cleaned_data
        layout, file_format = chosen["download"].split(".")
        export = Export(organization, chosen["start"], chosen["end"], chosen["group"], bool(chosen["version"]))
        try:
            return attachment(export.content(layout, file_format), export.filename(layout, file_format))
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    return render(request, "sheets/export.html", {"form": form}, status=422)


def attachment(content: bytes, filename: str) -> HttpResponse:
    content_type = CONTENT_TYPES.get(filename.rpartition(".")[2], "application/json")
    headers = {"Content-Disposition": content_disposition_header(True, filename), "Cache-Control": "no-store"}
    return HttpResponse(content, content_type, headers=headers)
