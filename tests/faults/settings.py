"""The product's settings, with a trap: a process halts before a given SQL statement, so a fault can hit just there."""

import os
import time
from pathlib import Path

from django.db.backends.signals import connection_created
from django.dispatch import receiver

from etpweb.settings import *  # noqa: F403

_trap = Path(os.environ["TRAP_FILE"])


def _halt_at_trap(execute, sql, *arguments):
    try:
        is_trapped = sql.startswith("INSERT") and sql.startswith(_trap.read_text())
    except FileNotFoundError:
        is_trapped = False
    if is_trapped:
        _trap.with_suffix(".sprung").touch()
        while _trap.exists():
            time.sleep(0.05)
    return execute(sql, *arguments)


@receiver(connection_created)
def _lay_trap(connection, **details):
    connection.execute_wrappers[:] = [_halt_at_trap]
