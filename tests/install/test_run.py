"""The `./run` script. A stand-in for Python notes what it is asked to do, so that nothing is downloaded."""

import os
import shutil
import subprocess

import pytest

from tests.servers import ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="./run is a shell script")

STAND_IN = """#!/bin/sh
case "$*" in
-c*) exit "${TOO_OLD:-0}" ;;
"-m venv"*) mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
"-m pip"*) exit "${OFFLINE:-0}" ;;
*) echo "$ETP_DATA_DIR: $*" ;;
esac
"""


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my roster"
    folder.mkdir()
    for name in ("run", "requirements.txt", "requirements-dev.txt"):
        shutil.copy(ROOT / name, folder)
    (tmp_path / "python").write_text(STAND_IN)
    (tmp_path / "python").chmod(0o755)
    return folder


def run(folder, *arguments, **environment):
    environment |= {"PATH": os.environ["PATH"], "PYTHON": str(folder.parent / "python")}
    return subprocess.run([folder / "run", *arguments], env=environment, capture_output=True, text=True)


def test_it_serves_by_default_and_passes_everything_else_on(folder):
    assert run(folder).stdout == f"{folder}/data: {folder}/manage.py serve\n"
    assert run(folder, "--demo").stdout.endswith("manage.py serve --demo\n")
    assert run(folder, "solve", "a.json", ETP_DATA_DIR="/x").stdout == f"/x: {folder}/manage.py solve a.json\n"
    assert run(folder, "test").stdout.endswith(": -m pytest -m not slow -n auto\n")
    assert run(folder, "test", "--all", "-x").stdout.endswith(": -m pytest -x\n")


def test_it_installs_again_only_after_a_failure_or_a_change(folder):
    assert run(folder, OFFLINE="1").returncode == 2
    assert "Installing" in run(folder).stderr
    assert run(folder, OFFLINE="1").returncode == 0
    (folder / "requirements.txt").write_text("django\n")
    assert "Installing" in run(folder).stderr


def test_an_old_python_is_named_as_the_cause(folder):
    refused = run(folder, TOO_OLD="1")
    assert (refused.returncode, "3.11 or newer" in refused.stderr) == (2, True)
