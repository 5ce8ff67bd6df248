"""An admin's answer to "what do you hold on me?" and to "forget me"."""

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from scheduler.actions.accounts.erasure import erase_person
from scheduler.actions.accounts.personal_data import data_on
from scheduler.forms.members import EraseForm
from scheduler.models import Access, Employee
from scheduler.views.access import OrgRequest, go_to, requires


@requires(Access.ADMIN)
def download(request: OrgRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Employee, pk=pk)
    response = JsonResponse(data_on(person), json_dumps_params={"indent": 2, "ensure_ascii": False})
    name = f"{slugify(person.name, allow_unicode=True) or 'person'}.json"
    response["Content-Disposition"] = str(content_disposition_header(as_attachment=True, filename=name))
    return response


@requires(Access.ADMIN)
def erase(request: OrgRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Employee, pk=pk)
    form = EraseForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        erase_person(request.organization, person, by=request.user)
        messages.success(request, _("Erased. Past rosters now show them as “%s”.") % person.name)
        return go_to(request, "people")
    return render(request, "members/erase.html", {"person": person, "form": form}, status=422 if form.errors else 200)
