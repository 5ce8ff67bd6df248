from tests.access.route import ANYONE, SIGNED_IN, Route

ROUTES = {
    "home": Route(SIGNED_IN),
    "sign-in": Route(ANYONE),
    "sign-out": Route(SIGNED_IN, method="post"),
}
