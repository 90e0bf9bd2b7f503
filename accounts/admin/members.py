from typing import Any, cast

from allauth.mfa.models import Authenticator
from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts import members
from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin, may_change
from accounts.admin.limits import LimitForm
from accounts.admin.links import link_page, mailed
from accounts.models import User
from accounts.models.membership import Membership
from plumbing.pages import admin_url, confirm_page, form_page, posted, render_page


def _in_words(membership: Membership) -> str:
    place = membership.organisation if membership.cinemas is None else membership.reach
    words = _("%(role)s of %(place)s") % {"role": membership.get_role_display(), "place": place}
    return words if membership.is_active else _("%s (suspended)") % words


class MembershipForm(LimitForm):
    class Meta:
        model = Membership
        fields = ["role", "is_active"]


class OperatorForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["is_active"]


@admin.register(User)
class MemberAdmin(OwnerAdmin[User]):
    """Logins, each with only those memberships that the actor may see: for an owner, one."""

    list_display = ["email", "name", "standing", "authenticator", "last_login"]
    search_fields = ["email", "name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        apps = Authenticator.objects.filter(user=OuterRef("pk"), type=Authenticator.Type.TOTP)
        seen = Membership.objects.visible_to(actor_of(request)).select_related("organisation")
        rows = super().get_queryset(request).annotate(has_authenticator=Exists(apps))
        return rows.prefetch_related(Prefetch("memberships", seen, to_attr="seen_memberships"))

    @admin.display(description=_("authenticator app"))
    def authenticator(self, member: Any) -> object:
        return _("Set up") if member.has_authenticator else _("None")

    @admin.display(description=_("role"))
    def standing(self, member: Any) -> object:
        return "; ".join(map(_in_words, member.seen_memberships)) or _("Operator")

    def get_membership(self, request: HttpRequest, member: Any) -> Membership | None:
        """The one that the page is about. An operator has none."""
        wanted = request.GET.get("of")
        for membership in member.seen_memberships:
            if wanted in (None, str(membership.organisation_id)):
                return cast(Membership, membership)
        if member.is_operator:
            return None
        raise Http404

    def has_add_permission(self, request: HttpRequest) -> bool:
        """People are invited, and choose their own passwords."""
        return False

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return redirect("admin:accounts_invitation_add")

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        actor, member = actor_of(request), self.get_object(request, object_id)
        membership = self.get_membership(request, member)
        data = posted(request)
        form = (
            MembershipForm(**data, instance=membership)
            if membership
            else OperatorForm(**data, instance=member)
        )

        def save() -> object:
            if membership:
                members.change_membership(membership, actor)
            else:
                members.change_operator(member, actor)
            return _("%(member)s is saved.") % {"member": member}

        is_oneself = member.pk == request.user.pk
        return form_page(
            request,
            form,
            save,
            title=member.email,
            button=_("Save"),
            back=reverse("admin:index" if is_oneself else "admin:accounts_user_changelist"),
            template="admin/accounts/user/member.html",
            member=member,
            membership=membership,
            is_oneself=is_oneself,
            may_reset=may_change(actor, member),
        )

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/reset-password/", self.reset_password_view, "reset_password"),
            self.route(
                "<object_id>/reset-authenticator/", self.reset_authenticator_view, "reset_authenticator"
            ),
            *super().get_urls(),
        ]

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        member = self.get_object(request, object_id)
        membership = self.get_membership(request, member)

        def remove() -> None:
            if membership:
                members.remove_member(membership, actor_of(request))
            else:
                members.remove_operator(member, actor_of(request))

        return confirm_page(
            request,
            remove,
            done=_("%(member)s is removed.") % {"member": member},
            title=_("Remove %(member)s?") % {"member": member},
            lead=_(
                "Their access ends at once, and the invitations that they sent are revoked. History keeps their "
                "address. API tokens belong to the organisation: revoke any that they know."
            ),
            button=_("Remove"),
            back=reverse("admin:accounts_user_changelist"),
        )

    def get_other(self, request: HttpRequest, object_id: str) -> User:
        """An open session must not be enough to replace its own password or authenticator."""
        member = self.get_object(request, object_id)
        members.require_sole_say(member, actor_of(request))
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
            members.record_everywhere(actor_of(request), member, f"Mailed a reset link to {member}")
            return redirect(back)
        members.record_everywhere(actor_of(request), member, f"Was shown a reset link for {member}")
        note = _("It works once, for a day. Whoever opens it can set this member’s password.")
        return link_page(request, member.email, members.reset_path(member), note=note, back=back)

    def reset_authenticator_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        member = self.get_other(request, object_id)

        return confirm_page(
            request,
            lambda: members.reset_authenticator(member, actor_of(request)),
            done=_("The authenticator is reset."),
            title=_("Reset the authenticator of %(member)s?") % {"member": member},
            lead=_(
                "They are signed out everywhere, and their password alone then lets them in to set up a new app. "
                "Make sure that it is really they who asked."
            ),
            button=_("Reset"),
            back=admin_url(member),
        )
