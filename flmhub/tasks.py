from typing import Any

from celery import shared_task
from celery.signals import before_task_publish
from django.contrib.sessions.backends.db import SessionStore
from django.db import close_old_connections
from django.utils import timezone

from flmhub.notices.sending import send_due_notices
from flmhub.services import note_alive


@shared_task
def send_notices() -> None:
    SessionStore.clear_expired()
    send_due_notices(timezone.now(), patient=True)


@shared_task
def heartbeat(queue: str) -> None:
    note_alive(queue)


@before_task_publish.connect(sender="flmhub.tasks.heartbeat")
def _note_scheduler(**kwargs: Any) -> None:
    close_old_connections()  # the scheduler has no request or task after which this would happen
    note_alive("scheduler")
