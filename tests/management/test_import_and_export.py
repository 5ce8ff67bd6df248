import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command
from django_scopes import scope

from scheduler import engine
from scheduler.engine import InputError
from scheduler.formats.problems import load_problem
from scheduler.formats.roster_csv import load_roster
from scheduler.models import Employee, Membership, Organization
from tests.formats.sheets.samples import EXPECTED, FOLDER, WEEK
from tests.sheets import draft

ROOT = Path(__file__).parents[2]
GRID = FOLDER / "roster-grid.csv"


def test_a_dry_run_needs_no_database(tmp_path):
    command = [sys.executable, ROOT / "manage.py", "import", "roster", GRID, "--dry-run", "--json"]
    environment = os.environ | {"ETP_DATA_DIR": str(tmp_path), "DATABASE_URL": ""}
    printed = json.loads(subprocess.run(command, env=environment, capture_output=True, check=True).stdout)
    assert (printed["rows"], printed["warnings"]) == (EXPECTED["roster"], [])
    assert not list(tmp_path.glob("*.sqlite3"))


def test_an_ambiguous_date_is_named_and_stops_a_real_import_until_it_is_answered(world, tmp_path, capsys):
    file = tmp_path / "one.csv"
    file.write_text("name,date,shift\nAna,03/04/2027,E")
    call_command("import", "roster", file, "--dry-run", "--json")
    assert "“03/04/2027” is ambiguous" in json.loads(capsys.readouterr().out)["warnings"][0]
    with pytest.raises(InputError, match=r"--date-order day-first\|month-first"):
        call_command("import", "roster", file, "--org", "riverside")
    with pytest.raises(InputError, match="--date-order"):
        call_command("import", "roster", file, "--date-order", "sideways")
    call_command("import", "roster", file, "--org", "riverside", "--date-order", "month-first")
    assert draft() == [("Ana", "2027-03-04", "E", "")]


def test_an_unknown_organisation_gets_a_suggestion(world):
    with pytest.raises(InputError, match="Did you mean 'riverside'"):
        call_command("import", "roster", GRID, "--org", "riversid")


def test_an_exported_roster_is_scored_against_the_exported_problem(world, tmp_path):
    call_command("import", "roster", GRID, "--org", "riverside")
    (tmp_path / "cover.csv").write_text("Shift,Needed\nE,0+\nL,0+\nN,0+")
    call_command("import", "cover", tmp_path / "cover.csv", "--org", "riverside")
    assert [row[:3] for row in draft()] == WEEK
    call_command("export", "roster", "--out", tmp_path / "roster.csv")
    call_command("export", "problem", "--out", tmp_path / "problem.json")
    problem = load_problem(tmp_path / "problem.json")
    assignments = load_roster(tmp_path / "roster.csv", problem)
    assert len(assignments) == 14 and engine.score(problem, assignments).valid


@pytest.mark.parametrize("arguments", [[], ["--org", "ward"]])
def test_a_problem_becomes_an_organisation_that_the_admin_can_open(world, arguments, capsys):
    problem = ROOT / "tests/data/workplaces/ward-30.json"
    call_command("import", "problem", problem, *arguments, "--dry-run")
    assert Organization.objects.count() == 1
    call_command("import", "problem", problem, *arguments)
    organization = Organization.objects.get(slug="ward" if arguments else "ward-of-30")
    assert f"/o/{organization.slug}/" in capsys.readouterr().out
    with scope(organization=organization):
        assert Employee.objects.count() == 30
        assert Membership.objects.get().user == world.users["admin"]
