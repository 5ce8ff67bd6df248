from datetime import timedelta

from scheduler.actions.mail import send_due_mail
from scheduler.jobs import periodic


@periodic(timedelta(minutes=1))
def send_mail() -> None:
    send_due_mail()
