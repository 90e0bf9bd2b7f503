from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from accounts.members import has_authenticator
from accounts.models import User
from accounts.sign_in.switching import resume

# Setting up asks for the password again.
_WAYS_FORWARD = {
    "mfa_activate_totp",
    "account_reauthenticate",
    "account_logout",
    "admin:logout",
    "switch_organisation",
}


class RequireAuthenticator(MiddlewareMixin):
    """Puts a member to work for the session's organisation.

    Where that requires an authenticator app, a member without one can only set it up or leave.
    """

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if settings.SESSION_COOKIE_NAME not in request.COOKIES:
            return None  # without touching the session, which would add Vary: Cookie to the API's answers
        user = request.user
        if not isinstance(user, User):
            return None
        if answer := resume(request, user):
            return answer
        if request.resolver_match and request.resolver_match.view_name in _WAYS_FORWARD:
            return None
        if user.needs_authenticator and not has_authenticator(user):
            return redirect("mfa_activate_totp")
        return None
