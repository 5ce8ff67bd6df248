import pytest

from scheduler.actions.runs.worker import ThisWorker


@pytest.mark.logs_errors
def test_housekeeping_goes_on_after_a_round_that_failed(db, settings, monkeypatch):
    settings.WORKER_TIMEOUT = 0.01
    worker, rounds = ThisWorker(), []

    def sweep():
        rounds.append(len(rounds))
        if len(rounds) == 1:
            raise ValueError
        worker.leave()

    monkeypatch.setattr("scheduler.actions.runs.queue.sweep", sweep)
    worker._keep_house()
    assert rounds == [0, 1]
