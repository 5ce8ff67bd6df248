import os
import secrets
import signal
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand
from django.db import connection

from scheduler.actions.accounts.users import adopt_organizations, first_run_token, site_link
from scheduler.actions.examples.demo import ACCOUNTS, make_demo
from scheduler.actions.installation.schema import migrate
from scheduler.management.embedded import embedded_worker
from scheduler.management.listening import adopt_address, reserve, tune_interpreter, web_server
from scheduler.models import User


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
            self.say(
                "Starting ETP with the demo, whose rosters take up to a minute to solve." if demo else "Starting ETP."
            )
            if copy := migrate():
                self.say(f"The database has been upgraded. A copy from before is in {copy}")
            if demo:
                self.add_demo()
            if token := first_run_token():
                self.say(
                    f"Open this link to create the first admin. It works once.\n\n  {site_link('first-run', token)}\n"
                )
            # The threads that serve have connections of their own.
            connection.close()
            server = web_server(listener)
            with embedded_worker():
                self.say(f"ETP is running at {settings.SITE_URL}/ (Ctrl+C stops it)")
                tune_interpreter()
                server.run()

    def add_demo(self) -> None:
        given = os.environ.get("ETP_DEMO_PASSWORD")
        password = given or secrets.token_urlsafe(9)
        if make_demo(password):
            adopt_organizations(User.objects.get(email=next(iter(ACCOUNTS))))
            which = "the password in ETP_DEMO_PASSWORD" if given else f"the password {password}"
        else:
            which = "the password of the first start (`etp changepassword EMAIL` sets another)"
        self.say(f"Sign in to the demo as {', '.join(ACCOUNTS)}\nwith {which}\n")

    def say(self, line: str) -> None:
        self.stdout.write(line + "\n")
        self.stdout.flush()
