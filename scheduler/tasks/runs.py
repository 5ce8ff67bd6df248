from celery.schedules import crontab

from scheduler.actions.runs import queue as run_queue
from scheduler.actions.runs.worker import this_worker
from scheduler.jobs import app, periodic


@app.task
def work_off_queue() -> None:
    this_worker.work_off_queue()


@periodic(crontab(minute=17))
def prune_runs() -> None:
    run_queue.prune()
