from django.urls import path

from scheduler.api.v1 import urls
from scheduler.views import tokens

site_patterns = [path("api/v1/", urls())]
organization_patterns = [
    path("tokens/", tokens.tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="revoke-token"),
]
