"""What a person does at the sign-in pages."""

import base64
import re
import time
from urllib.parse import urlsplit

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP as App  # noqa: N811

from accounts.models import AuditEntry
from tests.factories import PASSWORD
from tests.forms import page_of

LOGIN = "/accounts/login/"
NEW_PASSWORD = "another long password"


def sign_in(client, user, password=PASSWORD, **request):
    return client.post(LOGIN, {"login": str(user), "password": password}, **request)


def is_in(client):
    return client.get("/admin/").status_code == 200


def give_authenticator(user):
    secret = generate_totp_secret()
    TOTP.activate(user, secret)
    return secret


def code_for(secret):
    return App(base64.b32decode(secret), 6, SHA1(), 30).generate(time.time()).decode()


def secret_on(response):
    return page_of(response).get_element_by_id("secret").text


def link_in(mail):
    return re.search(r"https?://\S+", mail.get_content())[0]


def set_password(client, link):
    page = client.get(urlsplit(link).path)
    return client.post(page.url, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})


def trail():
    return [f"{entry.author}: {entry}" for entry in AuditEntry.objects.order_by("id")]
