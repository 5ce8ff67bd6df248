"""Faults in the middle of a run: it ends or starts again, it is written once, and the manager is told."""

import json
from datetime import timedelta

import pytest

from tests.faults.installation import Installation, Manager, has_ended, on_services
from tests.servers import wait_until
from tests.visitor import Visitor
from tests.world import MONDAY

pytestmark = pytest.mark.slow


def under_way(installation, manager):
    installation.freeze_solvers()
    return installation.solver_of(manager.generate())


def searching(installation):
    """A manager whose run has found a roster, and the process that is hard at work on a better one."""
    manager = Manager(installation, installation.inside.generate_hard_ward())
    wait_until(lambda: manager.run().score is not None, "a first roster")
    solver = installation.solver_of(manager.run().pk)
    used = solver.cpu_times().user
    wait_until(lambda: solver.cpu_times().user > used + 0.3, "the solver to go on")
    assert manager.run().status == "running"
    return manager, solver


def assert_stopping_writes_the_roster_once(manager):
    wait_until(lambda: manager.run().score is not None, "a roster")
    manager.post(manager.world.url("stop-run", manager.run().pk))
    assert manager.ended().is_valid
    assert manager.count("Assignment") > 0
    assert manager.count("Event", kind="generate") == 1


def words_on_the_run(manager):
    run = manager.run()
    return manager.sees(run.start, run.end)


def assert_written_once(manager):
    assert manager.ended().outcome == "optimal"
    assert manager.count("Assignment") == 7
    assert manager.count("Event", kind="generate") == 1


def health(installation):
    answer = Visitor(installation.web).get("/health/")
    return answer.status, [part for part, state in json.loads(answer.text).items() if state != "ok"]


@pytest.mark.services
def test_a_run_goes_through_redis_a_separate_worker_and_postgresql(servers):
    # With such a timeout the worker does not look at the queue unasked while this test lasts.
    installation = Installation(servers, services=True, worker_timeout=36_000)
    manager = Manager(installation)
    wait_until(lambda: health(installation) == (200, []))
    run = manager.generate()
    assert_written_once(manager)
    assert "work_off_queue" in installation.worker.output
    assert f"run {run} started" in installation.worker.output
    assert f"run {run} started" not in installation.web.output
    assert "Best possible" in manager.sees()


def test_a_solver_killed_in_mid_search_fails_its_run_alone_and_its_best_roster_is_offered(installation):
    manager, solver = searching(installation)
    solver.kill()
    assert manager.ended().status == "failed"
    assert "The search ended unexpectedly" in words_on_the_run(manager)
    assert "Use the best roster found" in words_on_the_run(manager)
    assert manager.count("Assignment") == 0
    other = Manager(installation)
    other.generate()
    assert_written_once(other)


def test_a_worker_killed_in_mid_search_takes_its_solver_along_and_the_run_starts_again(installation):
    manager, solver = searching(installation)
    installation.worker.kill(children=False)
    wait_until(lambda: has_ended(solver), "the solver to end")
    assert manager.count("Assignment") == 0
    installation.worker.start()
    wait_until(lambda: manager.run().attempts > 1, "a second attempt")
    assert_stopping_writes_the_roster_once(manager)
    assert "The server was interrupted" in words_on_the_run(manager)


def test_a_worker_killed_while_writing_the_roster_leaves_none_of_it(installation, manager):
    with installation.halted_before_commit(manager.generate):
        installation.worker.kill()
    assert manager.count("Assignment") == 0
    installation.worker.start()
    assert_written_once(manager)


def test_a_worker_that_is_told_to_end_hands_its_run_back(installation, manager):
    under_way(installation, manager)
    installation.worker.popen.terminate()
    wait_until(lambda: installation.worker.popen.poll() is not None, "the worker to end")
    assert manager.run().status == "queued"


def test_stopping_ends_a_run_whose_solver_does_not_answer(installation, manager):
    solver = under_way(installation, manager)
    manager.post(manager.world.url("stop-run", manager.run().pk))
    assert manager.ended().outcome == "unknown"
    assert has_ended(solver)
    assert "Stopped before a roster was found" in manager.sees()


def test_short_runs_and_repairs_do_not_wait_behind_long_ones(installation, manager):
    inside, other = installation.inside, Manager(installation)
    # It lasts whichever process is given it. Freezing that one only spares the CPU.
    long_run = inside.queue_hard_problem(manager.world)
    installation.freeze(installation.solver_of(long_run))
    for week in range(9):
        inside.queue(manager.world, week=week, time_limit=300)
    third = MONDAY + timedelta(weeks=2)
    # A worker that a busy machine holds up counts as dead until its next round, and the page says that instead.
    wait_until(lambda: "Number 3 in the queue" in manager.sees(third, third), "the place in the queue")
    other.generate()
    assert_written_once(other)
    assert manager.ended(inside.queue(manager.world, purpose="repair")).is_valid
    assert manager.run(long_run).status == "running"
    assert manager.count("Run", status="queued") == 9


@on_services
def test_with_no_worker_left_the_page_says_so_and_the_run_waits(installation, manager):
    under_way(installation, manager)
    installation.worker.kill()
    progress = manager.world.url("run-progress", manager.run().pk)
    wait_until(lambda: "No worker is running" in manager.get(progress).text)
    assert manager.run().status == "queued"
    assert health(installation) == (503, ["worker"])


@on_services
def test_a_search_outlives_the_web_server(installation):
    manager, solver = searching(installation)
    installation.web.kill()
    installation.web.start()
    assert not has_ended(solver)
    assert_stopping_writes_the_roster_once(manager)
    assert manager.run().attempts == 1


@on_services
def test_a_task_delivered_again_and_again_solves_once(installation, manager):
    under_way(installation, manager)
    received = installation.worker.output.count("succeeded")
    for _copy in range(3):
        installation.inside.wake_workers()
    wait_until(lambda: installation.worker.output.count("succeeded") >= received + 3)
    installation.thaw()
    assert_written_once(manager)
    assert manager.run().attempts == 1


@on_services
def test_redis_going_down_and_coming_back_empty_loses_no_run(installation, manager):
    under_way(installation, manager)
    installation.redis.kill()
    assert health(installation) == (503, ["broker"])
    other = Manager(installation)
    other.generate()
    installation.thaw()
    assert_written_once(manager)
    assert_written_once(other)

    installation.redis.start()
    received = installation.worker.output.count("received")
    wait_until(lambda: installation.inside.wake_workers() or installation.worker.output.count("received") > received)
    wait_until(lambda: health(installation) == (200, []))


@on_services
def test_a_connection_cut_while_writing_the_roster_is_made_again(installation, manager):
    with installation.halted_before_commit(manager.generate):
        installation.cut_connections()
    assert_written_once(manager)


@on_services
def test_a_database_that_is_away_is_reported_and_the_run_ends_when_it_is_back(installation, manager):
    under_way(installation, manager)
    installation.postgres.stop()
    installation.thaw()
    assert health(installation) == (503, ["database", "worker"])
    answer = manager.get(manager.world.url("roster"))
    assert (answer.status, "The database is not answering" in answer.text) == (503, True)
    installation.postgres.start()
    assert_written_once(manager)


@on_services
def test_two_workers_share_the_queue_and_one_may_die(installation, manager):
    second, other = installation.servers.worker(), Manager(installation)
    installation.freeze_solvers()
    installation.freeze_solvers(second)
    manager.generate(), other.generate()
    wait_until(lambda: manager.run().status == other.run().status == "running")
    second.kill()
    installation.thaw()
    assert_written_once(manager)
    assert_written_once(other)
    assert "started, attempt 1" in second.output
    assert sorted([manager.run().attempts, other.run().attempts]) == [1, 2]


@on_services
def test_running_a_run_in_place_waits_for_a_worker_that_took_it_first(installation, manager):
    assert installation.inside.generate_after_the_worker(manager.world).is_valid
    assert_written_once(manager)
