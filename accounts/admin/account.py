import logging
from typing import cast

from allauth.account import views as allauth_views
from allauth.account.utils import perform_login
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from kombu.exceptions import OperationalError

from accounts.invitations import accept, accept_as
from accounts.members import has_authenticator
from accounts.models import Invitation, User
from accounts.sign_in.forms import AcceptForm, AccountForm
from accounts.sign_in.switching import switch
from plumbing.pages import form_page, posted, render_page

logger = logging.getLogger(__name__)


@never_cache
@login_required
def account_page(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    form = AccountForm(**posted(request), instance=user)

    def save() -> str:
        user.save(update_fields=list(form.fields))
        return _("Your account is saved.")

    return form_page(
        request,
        form,
        save,
        title=_("Your account"),
        button=_("Save"),
        back=request.path,
        template="accounts/account.html",
        has_authenticator=has_authenticator(user),
        sends_email=settings.SENDS_EMAIL,
    )


@never_cache
@login_required
def switch_organisation(request: HttpRequest) -> HttpResponse:
    if membership := cast(User, request.user).membership_of(request.POST.get("organisation")):
        switch(request, membership)
        onward = request.POST.get("next", "")
        is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
        return redirect(onward if is_ours else "admin:index")
    return render_page(request, "accounts/organisations.html", _("Your organisations"))


def reset_password(request: HttpRequest) -> HttpResponse:
    if not settings.SENDS_EMAIL:
        return render(request, "accounts/ask_for_reset.html")
    try:
        return cast(HttpResponse, allauth_views.password_reset(request))
    except OperationalError:
        logger.exception("The broker did not take a password reset")
        messages.error(request, _("No mail was sent, since background jobs are stopped. Ask an owner."))
        return redirect("account_reset_password")


@never_cache
@sensitive_post_parameters()
def accept_invitation(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = Invitation.for_secret(secret)
    if invitation is None:
        return render(request, "accounts/invitation_ended.html", status=404)
    if User.objects.filter(email=invitation.email).exists():
        return _join_with_login(request, invitation)
    form = AcceptForm(User(email=invitation.email), **posted(request))
    if form.is_valid():
        try:
            member = accept(invitation, form.cleaned_data["name"], form.cleaned_data["new_password1"])
        except ValidationError as fault:
            form.add_error(None, fault)
        else:
            return cast(HttpResponse, perform_login(request, member))
    return render(request, "accounts/invitation.html", {"form": form, "invitation": invitation})


def _join_with_login(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    user = request.user
    if not isinstance(user, User) or user.email != invitation.email:
        return render(request, "accounts/invitation_sign_in.html", {"invitation": invitation})
    names = {"organisation": invitation.organisation, "role": invitation.get_role_display()}

    def join() -> str:
        accept_as(invitation, user)
        update_session_auth_hash(request, user)
        switch(request, user.memberships.get(organisation=invitation.organisation))
        return _("You are now working for %(organisation)s. Switch at the top of any page.") % names

    return form_page(
        request,
        forms.Form(**posted(request)),
        join,
        title=_("Join %(organisation)s?") % names,
        lead=_(
            "Your role: %(role)s. Its owners will see your name, your address and when you sign in, but not your "
            "other organisations. You will be signed out on other devices."
        )
        % names,
        button=_("Join"),
        back=reverse("admin:index"),
    )
