import re
from ipaddress import ip_address
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from cryptography.fernet import InvalidToken
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from plumbing.ciphers import cipher

# Some proxies add the port.
_WITH_PORT = re.compile(r"\A(?:\[(.*)\](?::[0-9]+)?|([0-9.]+):[0-9]+)\Z")
_PURPOSE = "flmhub authenticators"


def client_address(request: HttpRequest) -> str:
    """Each proxy appends the address that it heard from. What stands further left, the client wrote."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    try:
        return str(ip_address(_WITH_PORT.sub(r"\1\2", hops[-1 - settings.PROXY_COUNT].strip())))
    except (IndexError, ValueError):
        return peer


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_address(request)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """allauth's own key holds the Host header, so that another port in it would start a new count."""
        return str(credentials.get("email", "")).lower()

    def set_password(self, user: User, password: str) -> None:
        """Saving the whole row would undo a removal or a change of role made while the password was hashed."""
        user.set_password(password)
        user.save(update_fields=["password"])

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account_page")


class AuthenticatorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | {
        "cannot_delete_authenticator": _(
            "Your organisation requires an authenticator app. To move to another phone, ask an owner to reset it."
        )
    }

    def can_delete_authenticator(self, authenticator: Authenticator) -> bool:
        return not any(each.organisation.requires_totp for each in authenticator.user.active_memberships)

    def build_totp_svg(self, url: str) -> str:
        """On white of its own, or a camera could not read it from a dark page."""
        svg: str = super().build_totp_svg(url)
        return svg.replace("<path", '<rect width="100%" height="100%" fill="#fff"/><path', 1)

    def encrypt(self, text: str) -> str:
        return cipher(_PURPOSE).encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return cipher(_PURPOSE).decrypt(encrypted_text).decode()
        except InvalidToken:
            message = _(
                "The hub’s secret key has changed, so your codes cannot be checked. "
                "Ask an owner or the operator to reset your authenticator."
            )
            raise ValidationError(message) from None
