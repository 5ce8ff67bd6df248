"""What any release has written must open whole in this one."""

import gzip
import json

import pytest

import etp
from etpweb import __version__
from scheduler.formats.backup_file import checked_manifest, read_table
from tests.releases.make import RELEASES
from tests.visitor import Visitor

every_release = pytest.mark.parametrize("release", sorted(RELEASES.glob("*/")), ids=lambda folder: folder.name)


def rows_of(backup):
    return {
        name: [dict(zip(table.columns, row, strict=True)) for row in read_table(backup, name, table)]
        for name, table in checked_manifest(backup).tables.items()
    }


def assert_whole(servers, release):
    """Every value of every row is still there, and people can sign in and see their roster."""
    assert servers.etp("backup", "again.zip").returncode == 0
    now = rows_of(servers.folder / "again.zip")
    for table, rows in rows_of(release / "backup.zip").items():
        assert [{column: new[column] for column in old} for old, new in zip(rows, now[table], strict=True)] == rows
    web, start = servers.web(), json.loads((release / "expected.json").read_text())["start"]
    assert Visitor(web).sign_in("employee@example.com").status == 200
    admin = Visitor(web)
    roster = admin.sign_in("admin@example.com").path
    assert "Amira Haddad" in admin.get(f"{roster}?date={start}").text


def test_this_release_is_among_them():
    assert (RELEASES / __version__).is_dir(), "Run `python -m tests.releases.make`"


@every_release
def test_its_problem_file_gives_its_roster_the_same_score(release):
    problem, expected = etp.load_problem(release / "problem.json"), json.loads((release / "expected.json").read_text())
    report = etp.score(problem, etp.load_roster(release / "roster.csv", problem))
    assert (report.valid, report.score) == (expected["valid"], expected["score"])


@pytest.mark.slow
@every_release
def test_its_database_opens(servers, release):
    (servers.data / "etp.sqlite3").write_bytes(gzip.decompress((release / "etp.sqlite3.gz").read_bytes()))
    assert servers.etp("migrate").returncode == 0
    assert_whole(servers, release)


@pytest.mark.slow
@every_release
@pytest.mark.parametrize("database", ["sqlite", pytest.param("postgresql", marks=pytest.mark.services)])
def test_its_backup_restores(servers, release, database):
    if database == "postgresql":
        servers.postgres()
    restored = servers.etp("restore", release / "backup.zip")
    assert restored.returncode == 0, restored.stderr
    assert_whole(servers, release)
