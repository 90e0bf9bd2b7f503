from typing import Any, cast

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from accounts.admin.limits import LIMIT_FIELDS, LimitForm
from accounts.admin.links import link_page, mailed
from accounts.invitations import invite, mail_invitation, revoke
from accounts.models import Invitation, User
from plumbing.pages import admin_url, form_page, posted, render_page


@admin.register(Invitation)
class InvitationAdmin(OwnerAdmin[Invitation]):
    form = LimitForm
    fields = ["organisation", "email", "role", *LIMIT_FIELDS]
    list_display = ["email", "organisation", "role", "invited_by", "expires_at", "state"]
    list_display_links = None
    list_select_related = ["organisation", "invited_by"]
    search_fields = ["email"]

    def has_change_permission(self, request: HttpRequest, obj: Invitation | None = None) -> bool:
        return False

    @admin.display(description=_("state"))
    def state(self, invitation: Invitation) -> str:
        if invitation.accepted_at:
            return str(_("Accepted"))
        if invitation.revoked_at:
            return str(_("Revoked"))
        if invitation.expires_at <= timezone.now():
            return str(_("Expired"))
        link = admin_url(invitation, "revoke")
        return format_html('{} · <a href="{}">{}</a>', _("Waiting"), link, _("Revoke"))

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<object_id>/revoke/", self.revoke_view, "revoke"), *super().get_urls()]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Not Django's own, which would hold its transaction open while the mail is sent."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        back = reverse("admin:accounts_invitation_changelist")
        form = self.get_form(request)(**posted(request), initial=request.GET.dict())
        if form.is_valid():
            invitation: Invitation = form.instance
            try:
                path = invite(invitation, cast(User, request.user))
            except ValidationError as fault:
                form.add_error(None, fault)
            else:
                if mailed(request, invitation.email, lambda: mail_invitation(invitation, path)):
                    return redirect(back)
                note = _("It works once, for seven days. Whoever opens it becomes this member.")
                return link_page(request, invitation.email, path, note=note, back=back)
        lead = _("They get a link at which to choose a password, or to join with the login that they have.")
        return render_page(
            request,
            "admin/form_page.html",
            _("Invite a member"),
            form=form,
            lead=lead,
            button=_("Invite"),
            back=back,
        )

    def revoke_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        invitation = self.get_object(request, object_id)

        def act() -> object:
            if not revoke(Invitation.objects.filter(pk=invitation.pk), actor_of(request)):
                raise ValidationError(_("It is no longer open. If it was accepted, remove the member."))
            return _("The invitation is revoked.")

        return form_page(
            request,
            forms.Form(**posted(request)),
            act,
            title=_("Revoke the invitation of %(address)s?") % {"address": invitation},
            lead=_("Its link stops working at once."),
            button=_("Revoke"),
            back=reverse("admin:accounts_invitation_changelist"),
        )
