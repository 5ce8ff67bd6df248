"""The product's settings, with a throwaway data folder and a quick password hash."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="etp-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
_outer = dict(os.environ)
os.environ["ETP_DATA_DIR"] = _folder
os.environ["DATABASE_URL"] = os.environ.get("ETP_TEST_DATABASE_URL", "")
os.environ["REDIS_URL"] = ""

from etpweb.settings import *  # noqa: E402, F403

# Compiled kernels are found through the data folder, and are worth keeping from one test run to the next.
if "ETP_DATA_DIR" in _outer:
    os.environ["ETP_DATA_DIR"] = _outer["ETP_DATA_DIR"]
else:
    del os.environ["ETP_DATA_DIR"]

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    # A file, not memory: threads must meet the same locks as they do in the product.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}  # noqa: F405
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"  # noqa: F405

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
