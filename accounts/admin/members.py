from typing import Any

from allauth.mfa.models import Authenticator
from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts import members
from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from accounts.admin.links import link_page, mailed
from accounts.locks import lock_people
from accounts.models import AuditEntry, User
from plumbing.pages import admin_url, form_page, posted, render_page


@admin.register(User)
class MemberAdmin(OwnerAdmin[User]):
    list_display = ["email", "name", "organisation", "role", "is_active", "authenticator", "last_login"]
    list_select_related = ["organisation"]
    search_fields = ["email", "name"]
    readonly_fields = ["email", "organisation", "is_operator", "authenticator", "last_login"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        apps = Authenticator.objects.filter(user=OuterRef("pk"), type=Authenticator.Type.TOTP)
        return super().get_queryset(request).annotate(has_authenticator=Exists(apps))

    @admin.display(description=_("authenticator app"))
    def authenticator(self, member: Any) -> object:
        return _("Set up") if member.has_authenticator else _("None")

    def get_fields(self, request: HttpRequest, obj: User | None = None) -> Any:
        if obj and obj.is_operator:
            standing = ["is_operator"]
        else:
            standing = ["organisation", "role"] if actor_of(request).is_operator else ["role"]
        return ["email", "name", *standing, "is_active", "authenticator", "last_login"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        """People are invited, and choose their own passwords."""
        return False

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return redirect("admin:accounts_invitation_add")

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if request.method != "POST":
            return super().change_view(request, object_id, form_url, extra_context)
        with transaction.atomic():
            lock_people(self.get_editable(request, object_id).organisation_id, actor_of(request))
            return super().change_view(request, object_id, form_url, extra_context)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.save(update_fields=form.changed_data)
        members.withdraw_lost_rights(obj, actor_of(request))

    def response_change(self, request: HttpRequest, obj: User) -> HttpResponse:
        response = super().response_change(request, obj)
        stepped_down = obj.pk == request.user.pk and not obj.can_manage
        return redirect("admin:index") if stepped_down else response

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/reset-password/", self.reset_password_view, "reset_password"),
            self.route(
                "<object_id>/reset-authenticator/", self.reset_authenticator_view, "reset_authenticator"
            ),
            *super().get_urls(),
        ]

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        member = self.get_editable(request, object_id)

        def remove() -> object:
            members.remove_member(member, actor_of(request))
            return _("%(member)s is removed.") % {"member": member}

        return form_page(
            request,
            forms.Form(**posted(request)),
            remove,
            title=_("Remove %(member)s?") % {"member": member},
            lead=_(
                "They are signed out at once, and the invitations that they sent are revoked. History keeps their "
                "address. API tokens belong to the organisation: revoke any that they know."
            ),
            button=_("Remove"),
            back=reverse("admin:accounts_user_changelist"),
        )

    def get_other(self, request: HttpRequest, object_id: str) -> User:
        """An open session must not be enough to replace its own password or authenticator."""
        member = self.get_editable(request, object_id)
        if member.pk == request.user.pk:
            raise PermissionDenied(
                _("Change your own on your account page, or ask another owner or the operator.")
            )
        return member

    def reset_password_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        member = self.get_other(request, object_id)
        back = admin_url(member)
        if request.method != "POST":
            return render_page(
                request,
                "admin/form_page.html",
                _("Let %(member)s set a new password?") % {"member": member},
                form=forms.Form(),
                lead=_("The link is mailed, or else shown to you to pass on. The audit log records which."),
                button=_("Make a reset link"),
                back=back,
            )
        if mailed(request, member.email, lambda: members.mail_reset_link(member)):
            AuditEntry.record(actor_of(request), member.organisation_id, f"Mailed a reset link to {member}")
            return redirect(back)
        AuditEntry.record(actor_of(request), member.organisation_id, f"Was shown a reset link for {member}")
        note = _("It works once, for a day. Whoever opens it can set this member’s password.")
        return link_page(request, member.email, members.reset_path(member), note=note, back=back)

    def reset_authenticator_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        member = self.get_other(request, object_id)

        def reset() -> object:
            members.reset_authenticator(member, actor_of(request))
            return _("The authenticator is reset.")

        return form_page(
            request,
            forms.Form(**posted(request)),
            reset,
            title=_("Reset the authenticator of %(member)s?") % {"member": member},
            lead=_(
                "They are signed out everywhere, and their password alone then lets them in to set up a new app. "
                "Make sure that it is really they who asked."
            ),
            button=_("Reset"),
            back=admin_url(member),
        )
