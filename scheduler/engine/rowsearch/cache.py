"""Where compiled kernels are kept, and how they get there. Nothing here loads numba."""

import hashlib
import os
import platform
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_data_path

PACKAGE = Path(__file__).parent


@cache
def kernel_folder() -> Path:
    """A folder for exactly these kernels. numba alone would miss a change in a function that a kernel calls."""
    digest = hashlib.sha256(f"{sys.version} {platform.machine()} {version('numba')} {version('numpy')}".encode())
    for source in [PACKAGE / "arrays.py", PACKAGE / "workspace.py", *sorted(PACKAGE.glob("kernels/*.py"))]:
        digest.update(source.read_bytes())
    folder = Path(os.environ.get("ETP_DATA_DIR") or user_data_path("etp", appauthor=False)) / "kernels" / digest.hexdigest()[:16]
    folder.mkdir(parents=True, exist_ok=True)
    return folder
