"""Installing ETP as its users do, except that its dependencies are borrowed from the tests' environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.needs import missing
from tests.servers import ROOT


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def clone(tmp_path):
    """A repository with the working tree's files, so that a test sees what has not been committed yet."""
    if not shutil.which("git") or not (ROOT / ".git").exists():
        missing("this is not a git checkout")
    folder = tmp_path / "a clone"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "All"]):
        run("git", *arguments, cwd=folder)
    return folder


@pytest.fixture
def install(tmp_path):
    """`install(source)` puts ETP into a new environment, and returns the folder of that environment's programs."""

    def into_new_environment(source):
        folder = tmp_path / "environment"
        venv.create(folder, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
        Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        programs = Path(paths["scripts"])
        pip = [programs / Path(sys.executable).name, "-m", "pip", "install", "--no-index", "--ignore-installed"]
        run(*pip, "--no-deps", "--no-build-isolation", source)
        return programs

    return into_new_environment
