import pytest

from benchmarks.instances import benchmark_folder, files_of
from scheduler.engine import score
from scheduler.formats.problems import load_problem
from scheduler.formats.roster_csv import load_roster

ROSTERS = sorted(benchmark_folder().glob("rosters/*.csv"))


@pytest.mark.skipif(not ROSTERS, reason="set ETP_BENCHMARKS to the folder of public benchmarks")
@pytest.mark.parametrize("path", ROSTERS, ids=lambda path: path.stem)
def test_a_published_roster_gets_exactly_its_published_score(path):
    instance, published = path.stem.split(".")
    problem = load_problem(*files_of(instance))
    report = score(problem, load_roster(path, problem))
    assert (report.valid, report.score) == (True, int(published))
