"""What `celery -A etpweb worker` and `celery -A etpweb beat` load."""

import logging
import os
from contextlib import suppress
from typing import Any

from celery import signals
from django.conf import settings

from etpweb.logs import log_formatter

# Celery sets Django up only if this is there when the app is made.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "etpweb.settings")

from scheduler.jobs import app

__all__ = ["app"]


@signals.after_setup_logger.connect
@signals.after_setup_task_logger.connect
def log_discreetly(logger: logging.Logger, **_details: Any) -> None:
    """Celery puts its own handlers in the place of those in the settings."""
    for handler in logger.handlers:
        handler.setFormatter(log_formatter(debug=settings.DEBUG))


@signals.worker_ready.connect
def start_housekeeping(**_details: Any) -> None:
    from scheduler.actions.runs.worker import this_worker

    this_worker.start()


@signals.beat_init.connect
def show_that_the_scheduler_lives(**_details: Any) -> None:
    """It answers on no port, so a health check reads when it last handed the broker a task."""

    def touch(**_task: Any) -> None:
        with suppress(OSError):
            (settings.DATA_DIR / "scheduler-alive").touch()

    signals.after_task_publish.connect(touch, weak=False)


@signals.worker_shutting_down.connect
def hand_back_runs(**_details: Any) -> None:
    from scheduler.actions.runs.worker import this_worker

    this_worker.leave()
