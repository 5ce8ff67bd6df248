import signal
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from scheduler.actions.schema import migrate
from scheduler.management.embedded import embedded_worker
from scheduler.management.listening import adopt_address, reserve, web_server


class Command(BaseCommand):
    help = "Bring the database up to date, then serve the app. Without REDIS_URL, its worker runs in this process."
    minds_the_schema = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other computers in (default: 127.0.0.1)")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--demo", action="store_true", help="add a ward with a published roster and three accounts")

    def handle(self, *, host: str, port: int, demo: bool, **options: Any) -> None:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        with reserve(host, port) as listener:
            adopt_address(listener)
            if copy := migrate():
                self.say(f"The database has been upgraded. A copy from before is in {copy}")
            server = web_server(listener)
            with embedded_worker():
                self.say(f"ETP is running at {settings.SITE_URL}/ (Ctrl+C stops it)")
                server.run()

    def say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
