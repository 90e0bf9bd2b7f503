from celery import shared_task

from accounts.members import mail_reset_link
from accounts.models import User
from plumbing.mail import MailFailed


@shared_task(autoretry_for=(MailFailed,), retry_backoff=30, max_retries=5)
def send_reset_link(email: str) -> None:
    if member := User.objects.filter(email=email.lower(), is_active=True).first():
        mail_reset_link(member)
