from django.http import HttpResponse
from django.utils.http import content_disposition_header

from scheduler.formats.sheets.writing import CONTENT_TYPES


def attachment(content: bytes, filename: str) -> HttpResponse:
    content_type = CONTENT_TYPES.get(filename.rpartition(".")[2], "application/json")
    headers = {"Content-Disposition": content_disposition_header(True, filename), "Cache-Control": "no-store"}
    return HttpResponse(content, content_type, headers=headers)
