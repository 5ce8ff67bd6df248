"""Bringing the database up to this release."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.actions.refusal import Refusal

APP = "scheduler"


def migrate() -> Path | None:
    """Apply what is due. A SQLite database that was in use is copied first, and the copy's path is returned."""
    executor = MigrationExecutor(connection)
    if not _is_behind(executor):
        return None
    copy = _copy_sqlite() if connection.vendor == "sqlite" and executor.loader.applied_migrations else None
    call_command("migrate", verbosity=0, skip_checks=True)
    return copy


def ready_database() -> None:
    """Migrate SQLite. PostgreSQL may be shared with servers of the previous release, so its owner decides when."""
    if connection.vendor == "sqlite":
        migrate()
    elif _is_behind(MigrationExecutor(connection)):
        raise Refusal(_("The database is not set up for this release. Run `etp migrate` first."))


def _is_behind(executor: MigrationExecutor) -> bool:
    loader = executor.loader
    if any(key[0] == APP and key not in loader.disk_migrations for key in loader.applied_migrations):
        raise Refusal(_("The database belongs to a newer release of ETP. Upgrade ETP, or restore an older backup."))
    return bool(executor.migration_plan(loader.graph.leaf_nodes()))


def _copy_sqlite() -> Path:
    path = settings.DATA_DIR / "backups" / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    path.parent.mkdir(exist_ok=True)
    try:
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
    except sqlite3.Error as error:
        path.unlink(missing_ok=True)
        text = _("The database was not upgraded, because no copy could be kept in %(folder)s: %(error)s.")
        raise Refusal(text % {"folder": path.parent, "error": error}) from error
    return path
