pytest_plugins = ["tests.web_fixtures"]
