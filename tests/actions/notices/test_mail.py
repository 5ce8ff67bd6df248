import sqlite3
from contextlib import closing

import pytest
from django.db import transaction
from django.utils import timezone

from scheduler.actions.notices.mail import ATTEMPTS, queue_mail
from scheduler.actions.notices.telling import choose_mail
from scheduler.jobs import app
from scheduler.models import OutgoingMail
from scheduler.tasks.notices import send_mail
from tests.servers import wait_until
from tests.smtp import MailServer
from tests.staff import AMIRA, BEN, membership, offer, publish_rows, told


@pytest.fixture
def smtp(settings):
    server = MailServer()
    settings.MAIL_ENABLED, settings.SITE_URL = True, "https://roster.example.com"
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    server.stop()


def send_when_due():
    OutgoingMail.objects.update(due_at=timezone.now())
    send_mail.apply().get()


def test_a_publication_is_one_message_a_person_however_often_the_task_runs(world, smtp):
    smtp.start()
    publish_rows(world, "EEL", "NN")
    send_when_due()
    send_when_due()
    amira, ben = sorted(smtp.messages, key=lambda message: message["To"], reverse=True)
    assert (amira.recipients, ben.recipients) == ([world.users["employee"].email], [world.users["colleague"].email])
    assert "Riverside: The roster for" in amira["Subject"]
    assert "Late 14:00 – 22:00" in amira.get_content()
    assert "Night" not in amira.get_content()
    assert "https://roster.example.com/o/riverside/my/" in amira.get_content()


def test_a_server_that_is_down_at_first_gets_the_mail_later_and_once(world, smtp):
    publish_rows(world, "E")
    send_mail.apply().get()
    assert list(OutgoingMail.objects.values_list("attempts", flat=True)) == [1, 1]
    smtp.start()
    send_mail.apply().get()
    assert smtp.messages == [], "the next try is not due yet"
    send_when_due()
    assert (len(smtp.messages), OutgoingMail.objects.count()) == (2, 0)
    assert send_mail.name in app.conf.beat_schedule


def test_one_bad_address_holds_up_no_other(db, smtp):
    smtp.refusals = {"gone@example.com": "550 No such user", "full@example.com": "452 Try later"}
    smtp.start()
    for name in ("gone", "full", "fine"):
        queue_mail(f"{name}@example.com", "Hello", "")
    send_when_due()
    assert [message["To"] for message in smtp.messages] == ["fine@example.com"]
    assert OutgoingMail.objects.get().address == "full@example.com"


def test_mail_is_given_up_in_the_end_and_the_log_names_nobody(db, smtp, caplog):
    queue_mail("amira@example.com", "Hello", "")
    for _attempt in range(ATTEMPTS):
        assert OutgoingMail.objects.exists()
        send_when_due()
    assert not OutgoingMail.objects.exists()
    assert "giving up" in caplog.text
    assert "amira" not in caplog.text


def test_a_name_cannot_add_a_header_and_markup_stays_text(world, smtp):
    smtp.start()
    publish_rows(world, "E")
    OutgoingMail.objects.all().delete()
    world.people[AMIRA].name = "<b>Zoë</b> & co\r\nBcc: spy@example.com"
    world.people[AMIRA].save()
    offer(world, AMIRA, 0, BEN)
    send_when_due()
    (message,) = smtp.messages
    assert (message.recipients, message["Bcc"]) == ([world.users["colleague"].email], None)
    assert "<b>Zoë</b> & co Bcc: spy@example.com offers you" in message["Subject"]
    assert message.get_content_type() == "text/plain"
    assert "<b>Zoë</b> & co" in message.get_content()


def test_mail_can_be_switched_off_and_the_notice_still_comes(world, smtp):
    choose_mail(membership(world, "employee"), False)
    publish_rows(world, "E")
    assert OutgoingMail.objects.get().address == world.users["colleague"].email
    assert len(told(world, "employee")) == 1


def test_without_a_server_nothing_is_queued(world):
    publish_rows(world, "E")
    assert (len(told(world, "employee")), OutgoingMail.objects.count()) == (1, 0)


def test_the_worker_is_woken_only_by_a_commit(db, smtp, monkeypatch, django_capture_on_commit_callbacks):
    woken = []
    monkeypatch.setattr(app, "send_task", lambda name, arguments: woken.append(name))
    with django_capture_on_commit_callbacks(execute=True):
        with transaction.atomic():
            queue_mail("undone@example.com", "Hello", "")
            transaction.set_rollback(True)
        queue_mail("amira@example.com", "Hello", "")
    assert (woken, OutgoingMail.objects.count()) == ([send_mail.name], 1)


@pytest.mark.slow
def test_a_real_worker_delivers_once_the_server_is_up(servers):
    server = MailServer()
    servers.callback(server.stop)
    servers.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
    servers.web("--demo")
    with closing(sqlite3.connect(servers.data / "etp.sqlite3", timeout=20, isolation_level=None)) as database:

        def attempts():
            return [count for (count,) in database.execute("SELECT attempts FROM scheduler_outgoingmail")]

        wait_until(lambda: min(attempts()), "a first try of each message")
        waiting = len(attempts())
        server.start()
        database.execute("UPDATE scheduler_outgoingmail SET due_at = '2000-01-01 00:00:00'")
        wait_until(lambda: not attempts(), "the second try")
    assert len({message["Message-ID"] for message in server.messages}) == len(server.messages) == waiting
