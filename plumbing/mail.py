"""Sending plain-text mail. Subjects are our own words: users' text goes only into the body."""

import logging
from smtplib import SMTPDataError, SMTPRecipientsRefused
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template import Context, Engine

from flmcore.text import printable

logger = logging.getLogger(__name__)

_LONGEST_NAME = 200


class MailFailed(Exception):
    """The mail server cannot be reached, or takes no mail from us."""


class MailRefused(MailFailed):
    """The server works, but would not take this one mail."""


def public_link(path: str) -> str:
    """Never from a request, whose Host header its sender chooses."""
    return f"{settings.PUBLIC_URL}{path}"


def one_line(text: object) -> str:
    """Users' text, unable to pose as further lines of a mail."""
    line = printable(" ".join(str(text).split()))
    return line if len(line) <= _LONGEST_NAME else f"{line[:_LONGEST_NAME]}…"


def send_mail(
    address: str, subject: str, template: str, context: dict[str, Any], headers: dict[str, str] | None = None
) -> None:
    body = (
        Engine.get_default().get_template(f"mail/{template}.txt").render(Context(context, autoescape=False))
    )
    headers = {"Auto-Submitted": "auto-generated", **(headers or {})}
    try:
        EmailMessage(f"[flmhub] {subject}", body.strip() + "\n", to=[address], headers=headers).send()
    except (OSError, ValueError) as fault:  # smtplib's errors are OSErrors
        logger.warning("Mail to %r was not sent: %r", address, fault)
        only_this = isinstance(fault, (SMTPRecipientsRefused, SMTPDataError)) or not isinstance(
            fault, OSError
        )
        raise (MailRefused if only_this else MailFailed)(fault) from fault
