import json
from pathlib import Path

import pytest

from scheduler.solver.process import SolverPool

DATA = Path(__file__).parents[1] / "data"


def job(file, **options):
    return {"problem": json.loads((DATA / file).read_text()), "hold": None, "options": options}


def until(solver, key):
    while key not in (message := solver.receive(1)):
        assert "error" not in message
    return message[key]


@pytest.fixture
def pool():
    pool = SolverPool()
    yield pool
    with pool.borrow() as solver:
        solver.kill()


def test_a_stop_ends_one_job_and_the_warm_process_does_the_next(pool):
    with pool.borrow() as first:
        first.start(job("workplaces/ward-100.json", time_limit=600, threads=1))
        first.stop()
        assert until(first, "result")["status"] == "unknown"
    with pool.borrow() as second:
        second.start(job("cases/paper-example-relaxed.json"))
        assert until(second, "roster")["assignments"] == until(second, "result")["assignments"] != []
    assert second is first


def test_a_process_that_is_left_busy_is_killed(pool):
    with pool.borrow() as solver:
        solver.start(job("workplaces/ward-100.json", time_limit=600, threads=1))
    assert not solver.alive
