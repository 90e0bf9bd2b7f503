"""The mail server. docs/email.md explains the variables."""

from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.core.mail.message import sanitize_address
from django.core.validators import validate_email

from flmhub.settings.environment import PUBLIC_URL, env, whole_number

# Read here rather than by django-environ, which takes smtps:// for STARTTLS and knows no usual ports.
_USUAL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465, "smtps": 465}


def _sender(text: str) -> str:
    try:
        validate_email(sanitize_address(text, "utf-8").rpartition("<")[2].removesuffix(">"))
    except (ValueError, ValidationError):
        raise ImproperlyConfigured(
            "With EMAIL_URL, set FLMHUB_FROM_EMAIL to the sender, as in flmhub <flm@example.com>."
        ) from None
    return text


SENDS_EMAIL = bool(env.str("EMAIL_URL", ""))
EMAIL_TIMEOUT = whole_number("FLMHUB_EMAIL_TIMEOUT", 15) or 15

if SENDS_EMAIL:
    try:
        _server = urlsplit(env.str("EMAIL_URL"))
        _usual_port = _USUAL_PORTS[_server.scheme]
        EMAIL_HOST, EMAIL_PORT = _server.hostname, _server.port or _usual_port
    except (KeyError, ValueError):
        EMAIL_HOST = None
    if not EMAIL_HOST:
        raise ImproperlyConfigured(
            "EMAIL_URL must be of the form smtp+tls://USER:PASSWORD@HOST:PORT, or begin with smtp+ssl:// or smtp://."
        )
    if not PUBLIC_URL:
        raise ImproperlyConfigured("With EMAIL_URL, set FLMHUB_URL too: the links in e-mail begin with it.")
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = unquote(_server.username or ""), unquote(_server.password or "")
    EMAIL_USE_TLS = _server.scheme == "smtp+tls"
    EMAIL_USE_SSL = _server.scheme in ("smtp+ssl", "smtps")
    DEFAULT_FROM_EMAIL = _sender(env.str("FLMHUB_FROM_EMAIL", ""))
