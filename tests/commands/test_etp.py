"""The command as a whole: help, and one line for whatever is wrong."""

import socket
import subprocess
import sys

import pytest
from django.core.checks import run_checks

from etpweb.cli import main
from tests.servers import ROOT


def test_help_lists_the_commands_without_loading_django():
    script = "import sys; from etpweb.cli import main; main([]); assert 'django' not in sys.modules"
    shown = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    for name in ("serve", "solve", "score", "convert", "import", "export", "backup", "restore"):
        assert f"\n  {name} " in shown.stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["sevre"], "Did you mean `etp serve`?"),
        (["serve", "--port", "eighty"], "--port"),
        (["serve", "--port", "70000"], "port must be 0-65535"),
        (["createsuperuser"], "first admin"),
        (["backup"], "FILE"),
        (["restore", "nowhere.zip"], "nowhere.zip cannot be read"),
    ],
)
def test_bad_input_is_one_line_and_status_2(arguments, said, capsys):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line


def test_a_busy_port_is_named_with_a_way_out(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port)]) == 2
    assert f"--port {port + 1}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"PUBLIC_URL": "roster.example.org"}, "etp.E001"),
        ({"PUBLIC_URL": "https://example.org/roster"}, "etp.E001"),
        ({"REDIS_URL": "localhost:6379"}, "etp.E002"),
        ({"SECRET_KEY": "secret"}, "etp.E003"),
        ({"DEFAULT_FROM_EMAIL": "Roster"}, "etp.E004"),
        ({"DEBUG": True, "PUBLIC_URL": "https://example.org"}, "etp.E005"),
        ({"WORKER_TIMEOUT": 0}, "etp.E006"),
        ({"RUN_MEMORY_MB": 0}, "etp.E007"),
        ({"MAIL_ENABLED": True}, "etp.W001"),
    ],
)
def test_bad_settings_are_found(settings, changes, problem):
    assert not run_checks(tags=["etp"])
    for name, value in changes.items():
        setattr(settings, name, value)
    assert [message.id for message in run_checks(tags=["etp"])] == [problem]
