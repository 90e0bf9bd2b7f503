"""Which of its organisations a session works for.

All tabs share the session, so a form that was opened in one organisation could be sent in another. Each organisation
therefore has its own CSRF secret: every form is bound to where it was opened, and works again on switching back.
"""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token, rotate_token
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.csrf import csrf_failure

from accounts.models import User
from accounts.models.membership import Membership

_CURRENT, _SECRETS, _SECRET = "organisation", "form secrets", "CSRF_COOKIE"


def remember(request: HttpRequest, membership: Membership | None) -> None:
    if membership:
        request.session[_CURRENT] = str(membership.organisation_id)


def switch(request: HttpRequest, membership: Membership) -> None:
    get_token(request)  # so that there is a secret
    secrets = {request.session.get(_CURRENT): request.META[_SECRET], **request.session.get(_SECRETS, {})}
    rotate_token(request)
    request.META[_SECRET] = secrets.setdefault(str(membership.organisation_id), request.META[_SECRET])
    request.session[_SECRETS] = secrets
    remember(request, membership)


def resume(request: HttpRequest, user: User) -> HttpResponse | None:
    """Put the user to work where the session is, or answer in the view's place."""
    if user.membership is None:
        return None
    if _CURRENT not in request.session:
        remember(request, user.membership)
    current = request.session[_CURRENT]
    if (membership := user.membership_of(current)) is None:
        switch(request, user.membership)
        words = _("Your access to that organisation has ended. You are now working for %(organisation)s.")
        messages.warning(request, words % {"organisation": user.organisation})
        return redirect("admin:index")
    user.membership = membership
    secret = request.session.get(_SECRETS, {}).get(current)
    if secret and secret != request.META.get(_SECRET):  # a slow page in another tab has put its cookie back
        if request.method == "POST":
            return csrf_failure(request)
        request.META[_SECRET] = secret
    return None
