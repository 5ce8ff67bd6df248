import os

import pytest


def missing(reason):
    """Skip a test that needs something this machine lacks. CI has everything, so there it fails."""
    if os.environ.get("ETP_TEST_NEVER_SKIP"):
        pytest.fail(reason)
    pytest.skip(reason)
