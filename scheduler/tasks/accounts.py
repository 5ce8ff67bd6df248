from celery.schedules import crontab
from django.contrib.sessions.backends.db import SessionStore

from scheduler.jobs import periodic


@periodic(crontab(minute=40))
def clear_ended_sessions() -> None:
    SessionStore.clear_expired()
