from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from django.core.management import BaseCommand, CommandError

from scheduler.actions.installation.backup import back_up


class Command(BaseCommand):
    help = "Copy every organisation and account into one file. The server may go on running."
    minds_the_schema = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="an earlier backup of this name is replaced")

    def handle(self, *, file: Path, **options: Any) -> None:
        # A slip of the hand must not write over the database itself.
        if file.exists() and (not file.is_file() or (file.stat().st_size and not is_zipfile(file))):
            raise CommandError(f"{file} exists and is not a backup. Choose another name.")
        rows = sum(table.rows for table in back_up(file).tables.values())
        self.stdout.write(f"Backed up {rows:,} rows to {file}")
