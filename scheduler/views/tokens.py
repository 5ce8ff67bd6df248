"""An admin makes and revokes the API's tokens."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from scheduler.actions.accounts.tokens import create_token, revoke_token
from scheduler.forms.tokens import TokenForm
from scheduler.models import Access, ApiToken
from scheduler.views.access import OrgRequest, go_to, requires
from scheduler.views.forms import posted


@requires(Access.ADMIN)
@never_cache
def tokens(request: OrgRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        secret = create_token(request.organization, request.membership, **form.cleaned_data)
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": ApiToken.objects.select_related("membership__user")}
    return render(request, "settings/tokens.html", context)


@requires(Access.ADMIN)
@require_POST
def revoke(request: OrgRequest, pk: int) -> HttpResponse:
    revoke_token(request.organization, get_object_or_404(ApiToken, pk=pk), by=request.user)
    return go_to(request, "tokens")
