from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from accounts.admin.limits import LIMIT_FIELDS, LimitForm
from accounts.models import Token
from accounts.tokens import issue_token, revoke_token
from plumbing.pages import admin_url, confirm_page, render_page


class TokenForm(forms.ModelForm[Token]):
    def clean_expires_at(self) -> datetime | None:
        end: datetime | None = self.cleaned_data["expires_at"]
        if end and "expires_at" in self.changed_data and end <= timezone.now():
            raise ValidationError(_("This time has passed. To stop a token now, revoke it."))
        return end


class NewTokenForm(TokenForm, LimitForm):
    """A token's limit is fixed when it is made, as its rights are."""


@admin.register(Token)
class TokenAdmin(OwnerAdmin[Token]):
    # The admin's own pair of boxes has no labels, and its clock is the browser's.
    formfield_overrides = {
        models.DateTimeField: {
            "form_class": forms.DateTimeField,
            "widget": forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
        }
    }
    list_display = ["name", "hint", "organisation", "can_write", "last_used_at", "expires_at", "state"]
    list_select_related = ["organisation"]

    def get_form(
        self, request: HttpRequest, obj: Token | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        return super().get_form(request, obj, change, form=TokenForm if obj else NewTokenForm, **kwargs)

    def get_fields(self, request: HttpRequest, obj: Token | None = None) -> Any:
        if obj:
            rights = ["can_write", "can_manage", "cinemas_reached"]
            return ["name", "hint", *rights, "created_at", "last_used_at", "expires_at", "state"]
        return ["organisation", "name", "can_write", "can_manage", *LIMIT_FIELDS, "expires_at"]

    def get_readonly_fields(self, request: HttpRequest, obj: Token | None = None) -> Any:
        if obj is None:
            return []
        # A token that has ended may have been left anywhere, so it is never brought back.
        ended = [] if obj.is_valid else ["expires_at"]
        return [
            "hint",
            "can_write",
            "can_manage",
            "cinemas_reached",
            "created_at",
            "last_used_at",
            "state",
            *ended,
        ]

    def formfield_for_dbfield(
        self, db_field: "models.Field[Any, Any]", request: HttpRequest, **kwargs: Any
    ) -> forms.Field | None:
        if db_field.name == "can_write" and actor_of(request).is_distributor:
            kwargs["label"] = _("May write: KDMs, bookings, webhooks, subscriptions and trusted roots")
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    @admin.display(description=_("cinemas"))
    def cinemas_reached(self, token: Token) -> str:
        return token.reach

    @admin.display(description=_("state"))
    def state(self, token: Token) -> str:
        if token.is_valid:
            return format_html(
                '{} · <a href="{}">{}</a>', _("Valid"), admin_url(token, "revoke"), _("Revoke")
            )
        return str(_("Revoked") if token.revoked_at else _("Expired"))

    def save_model(self, request: HttpRequest, obj: Token, form: Any, change: bool) -> None:
        if change:
            obj.save(update_fields=["name", "expires_at"])
        else:
            issue_token(obj, actor_of(request))

    def log_addition(self, request: HttpRequest, obj: Token, message: Any) -> Any:
        """`issue_token` has left the trail."""

    def response_add(
        self, request: HttpRequest, obj: Token, post_url_continue: str | None = None
    ) -> HttpResponse:
        # In the answer itself: a message would put the secret into a cookie or the session.
        return render_page(
            request, "admin/accounts/token/created.html", _("Your new token"), secret=obj.secret
        )

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<object_id>/revoke/", self.revoke_view, "revoke"), *super().get_urls()]

    def revoke_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        token = self.get_editable(request, object_id)

        return confirm_page(
            request,
            lambda: revoke_token(token, actor_of(request)),
            title=_("Revoke “%(name)s”?") % {"name": token.name},
            lead=_("The program that uses it is locked out at once. This cannot be undone."),
            button=_("Revoke"),
            done=_("The token is revoked."),
            back=reverse("admin:accounts_token_changelist"),
        )
