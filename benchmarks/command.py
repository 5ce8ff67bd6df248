"""Runs the `etp` command as a user would, for benchmarks that time the whole of it."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"


def run_etp(
    *arguments: str, prepare: Callable[[], None] | None = None
) -> tuple[float, subprocess.CompletedProcess[str]]:
    """The seconds taken, and the ended process. `prepare` runs in the child before the command does."""
    started = time.monotonic()
    command = [sys.executable, str(ROOT / "manage.py"), *arguments]
    process = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, preexec_fn=prepare)
    return time.monotonic() - started, process
