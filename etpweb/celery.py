"""What `celery -A etpweb worker` and `celery -A etpweb beat` load."""

import os
from typing import Any

from celery import signals

# Celery sets Django up only if this is there when the app is made.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "etpweb.settings")

from scheduler.jobs import app

__all__ = ["app"]


@signals.worker_ready.connect
def start_housekeeping(**_details: Any) -> None:
    from scheduler.actions.worker import this_worker

    this_worker.start()


@signals.worker_shutting_down.connect
def hand_back_runs(**_details: Any) -> None:
    from scheduler.actions.worker import this_worker

    this_worker.leave()
