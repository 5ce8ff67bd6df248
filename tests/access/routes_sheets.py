from tests.access.route import MANAGERS, Route

ROUTES = {
    "import": Route(MANAGERS),
    "import-template": Route(MANAGERS, lambda world: ["staff", "csv"]),
    "export": Route(MANAGERS),
}
