from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from flmhub.notices.sending import send_due_notices


@shared_task
def send_notices() -> None:
    SessionStore.clear_expired()
    send_due_notices(timezone.now())
