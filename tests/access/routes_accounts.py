from tests.access.route import ANYONE, SIGNED_IN, Route

ROUTES = {
    "sign-in": Route(ANYONE),
}
