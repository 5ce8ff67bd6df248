from tests.access.route import MANAGERS, Route

ROUTES = {
    "roster": Route(MANAGERS),
}
