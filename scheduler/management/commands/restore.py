from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from scheduler.actions.installation.restore import restore


class Command(BaseCommand):
    help = "Load a backup into an empty installation, on SQLite or PostgreSQL. Stop the server and its workers first."
    minds_the_schema = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="a file that `etp backup` wrote")
        parser.add_argument("--replace", action="store_true", help="discard all that this installation holds")

    def handle(self, *, file: Path, replace: bool, **options: Any) -> None:
        rows = sum(table.rows for table in restore(file, replace=replace).tables.values())
        self.stdout.write(f"Restored {rows:,} rows from {file}")
