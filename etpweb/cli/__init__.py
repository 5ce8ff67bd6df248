"""The `etp` command. Commands that need no database run without loading Django."""

import os
import sys
from importlib import import_module

from scheduler.engine.errors import InputError

WITHOUT_DJANGO = ("solve", "score", "convert")
BAD_INPUT = 2


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    try:
        if arguments and arguments[0] in WITHOUT_DJANGO:
            return import_module(f"etpweb.cli.{arguments[0]}").main(arguments[1:])
        return _run_django(arguments)
    except InputError as error:
        print(f"etp: {error}", file=sys.stderr)
        return BAD_INPUT


def _run_django(arguments: list[str]) -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "etpweb.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["etp", *arguments])
    return 0
