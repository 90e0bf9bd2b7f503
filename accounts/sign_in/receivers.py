"""What allauth announces goes into the audit log."""

from typing import Any

from allauth.account import signals as account
from allauth.mfa import signals as mfa
from allauth.mfa.models import Authenticator
from django.contrib.auth import update_session_auth_hash, user_logged_in
from django.dispatch import Signal, receiver
from django.http import HttpRequest

from accounts.members import record_everywhere
from accounts.models import User
from accounts.sign_in.adapters import client_address
from accounts.sign_in.switching import remember

_TOTP, _CODES = Authenticator.Type.TOTP, Authenticator.Type.RECOVERY_CODES

# By signal, and by the type of the authenticator that it is about.
_ACTIONS = {
    (account.user_logged_in, None): "Signed in",
    (account.password_changed, None): "Changed the password",
    (account.password_reset, None): "Set a new password through a reset link",
    (mfa.authenticator_added, _TOTP): "Set up an authenticator app",
    (mfa.authenticator_removed, _TOTP): "Switched the authenticator app off",
    (mfa.authentication_failed, _TOTP): "Gave a wrong one-time code",
    (mfa.authenticator_reset, _CODES): "Made new recovery codes",
    (mfa.authenticator_used, _CODES): "Used a recovery code",
}


@receiver([signal for signal, _type in _ACTIONS])
def leave_trail(
    signal: Signal,
    request: HttpRequest,
    user: User,
    authenticator: Authenticator | None = None,
    **kwargs: Any,
) -> None:
    if action := _ACTIONS.get((signal, authenticator.type if authenticator else None)):
        record_everywhere(user, user, f"{action} (from {client_address(request)})")


@receiver(user_logged_in)
def start_in_first_organisation(request: HttpRequest, user: User, **kwargs: Any) -> None:
    remember(request, user.membership)


@receiver(mfa.authenticator_added)
def end_other_sessions(request: HttpRequest, user: User, authenticator: Authenticator, **kwargs: Any) -> None:
    """They began with the password alone."""
    if authenticator.type == _TOTP:
        user.end_sessions()
        update_session_auth_hash(request, user)
