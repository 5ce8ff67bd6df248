"""The worker and the scheduler inside the web server's process, for an installation without Redis."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from celery.beat import EmbeddedService

from scheduler.actions.runs import queue as run_queue
from scheduler.actions.runs.worker import this_worker
from scheduler.jobs import REDIS_URL, app


@contextmanager
def embedded_worker() -> Iterator[None]:
    """Run the same tasks as `celery worker` and `celery beat` do, in threads. With Redis, leave them to those."""
    if not REDIS_URL:
        # Whatever is marked as running was this server's, before it went down.
        run_queue.sweep(timeout=0)
        worker = app.WorkController(without_heartbeat=True, without_mingle=True, without_gossip=True)
        threading.Thread(target=worker.start, name="worker", daemon=True).start()
        EmbeddedService(app, thread=True, scheduler_cls=app.conf.beat_scheduler).start()
        this_worker.start()
    try:
        yield
    finally:
        this_worker.leave()
