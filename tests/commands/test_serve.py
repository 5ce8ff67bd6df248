"""`etp serve` as a real process."""

import http.client
import re
import sqlite3
from contextlib import closing

import psycopg
import pytest

from tests.servers import free_port
from tests.visitor import Visitor

pytestmark = pytest.mark.slow
SITE = "https://roster.example.org"


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def test_the_demo_is_there_at_the_first_answer_and_a_second_start_changes_nothing(servers):
    def state():
        tables = ("organization", "user", "assignment", "publishedshift")
        return [sql(servers.data / "etp.sqlite3", f"SELECT * FROM scheduler_{table}") for table in tables]

    web = servers.web("--demo")
    for who in ("admin", "manager", "employee"):
        assert Visitor(web).sign_in(f"{who}@example.com").status == 200
    web.stop()
    assert web.popen.returncode == 0
    before = state()
    assert all(before)
    web.start().stop()
    assert state() == before
    assert "Traceback" not in web.output
    assert "/first-run/" not in web.output


def test_a_database_is_copied_before_it_is_migrated_and_a_newer_one_is_left_alone(servers):
    database = servers.data / "etp.sqlite3"
    servers.etp("migrate", "scheduler")
    web = servers.web()
    web.stop()
    (copy,) = (servers.data / "backups").iterdir()
    assert str(copy) in web.output
    apps = "SELECT DISTINCT app FROM django_migrations"
    assert sql(copy, apps) == [("scheduler",)]
    assert ("sessions",) in sql(database, apps)

    sql(database, "INSERT INTO django_migrations VALUES (NULL, 'scheduler', '9999_later', '2040-01-01')")
    refused = servers.etp("serve", "--port", free_port())
    assert (refused.returncode, "newer release" in refused.stderr) == (2, True)


def test_behind_a_tls_proxy(servers):
    servers.environment["ETP_URL"] = SITE
    checked = servers.etp("check", "--deploy", "--fail-level", "WARNING")
    assert checked.returncode == 0, checked.stderr
    web = servers.web()
    assert f"{SITE}/first-run/" in web.output

    def ask(method="GET", path="/sign-in/", body=None, scheme="https", client="192.0.2.1", **headers):
        headers |= {"Host": "roster.example.org", "X-Forwarded-Proto": scheme, "X-Forwarded-For": client}
        with closing(http.client.HTTPConnection(web.url.removeprefix("http://"))) as connection:
            connection.request(method, path, body, headers)
            return connection.getresponse()

    assert ask(scheme="http").headers["Location"] == f"{SITE}/sign-in/"
    page = ask()
    assert "Secure" in page.headers["Set-Cookie"]
    assert "max-age" in page.headers["Strict-Transport-Security"]

    token = re.search(r"csrftoken=(\w+)", page.headers["Set-Cookie"])[1]
    form = {"Cookie": f"csrftoken={token}", "Origin": SITE, "Content-Type": "application/x-www-form-urlencoded"}
    body = f"csrfmiddlewaretoken={token}&username=a@example.com&password=wrong"
    # What a client itself puts before the proxy's entry is not believed.
    answers = [ask("POST", body=body, client=f"198.51.100.{n}, 192.0.2.1", **form).status for n in range(6)]
    assert answers == [200] * 5 + [429]
    assert ask("POST", body=body, client="192.0.2.2", **form).status == 200


@pytest.mark.parametrize(
    ("environment", "said"),
    [
        ({"DATABASE_URL": "postgres://etp:hush@127.0.0.1:{port}/etp"}, "the database cannot be used"),
        ({"DATABASE_URL": "mysql://etp:hush@127.0.0.1:{port}/etp"}, "DATABASE_URL"),
        ({"DATABASE_URL": "hush"}, "DATABASE_URL"),
        ({"EMAIL_URL": "hush"}, "EMAIL_URL"),
        ({"ETP_RUN_MEMORY_MB": "4G"}, "ETP_RUN_MEMORY_MB"),
        ({"ETP_URL": "example.org"}, "ETP_URL"),
        ({"ETP_DATA_DIR": __file__}, "ETP_DATA_DIR"),
    ],
)
def test_a_bad_setting_is_one_line_without_its_password(servers, environment, said):
    environment = {name: value.replace("{port}", str(free_port())) for name, value in environment.items()}
    refused = servers.etp("serve", "--port", free_port(), **environment)
    (line,) = refused.stderr.splitlines()
    assert (refused.returncode, said in line, "hush" in line) == (2, True, False)


@pytest.mark.services
def test_a_command_leaves_migrating_postgresql_to_its_owner(servers):
    url = servers.postgres().url
    refused = servers.etp("invite", "admin@example.com")
    assert (refused.returncode, "etp migrate" in refused.stderr) == (2, True)
    with psycopg.connect(url) as database:
        assert not database.execute("SELECT * FROM pg_tables WHERE schemaname = 'public'").fetchall()
