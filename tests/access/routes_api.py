"""No session opens the API. tests/api/test_access.py tries each operation with each kind of token."""

from scheduler.api.v1 import api
from scheduler.models import ApiToken
from tests.access.route import ADMINS, ANYONE, Route
from tests.api.caller import token_for


def a_token(world):
    token_for(world)
    return [ApiToken.objects.get().pk]


ROUTES = {
    "tokens": Route(ADMINS),
    "revoke-token": Route(ADMINS, a_token, method="post"),
    **dict.fromkeys(["api:api-root", "api:openapi-json", "api:openapi-view"], Route(ANYONE)),
}
for path, operations in api.get_openapi_schema()["paths"].items():
    for method, operation in operations.items():
        name = operation["summary"].lower().replace(" ", "_")
        ROUTES[f"api:{name}"] = Route(frozenset(), lambda world, path=path: [1] * path.count("{"), method)
