"""`python -m tests.on_postgres ARGUMENTS` runs pytest against a PostgreSQL server of its own."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.servers import Servers

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Servers(Path(folder)) as servers:
        environment = {**os.environ, "ETP_TEST_DATABASE_URL": servers.postgres().url}
        sys.exit(subprocess.call([sys.executable, "-m", "pytest", *sys.argv[1:]], env=environment))
