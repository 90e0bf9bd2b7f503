from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from accounts.models import Organisation, Role

_OPERATORS_OWN = ("slug", "kind", "omb_networks", "feed_networks")


@admin.register(Organisation)
class OrganisationAdmin(OwnerAdmin[Organisation]):
    list_display = ["name", "slug", "kind"]
    search_fields = ["name", "slug"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_module_permission(request) and actor_of(request).is_operator

    def response_post_save_add(self, request: HttpRequest, obj: Organisation) -> Any:
        """A new organisation needs its first owner."""
        query = {"organisation": str(obj.pk), "role": Role.OWNER}
        return redirect(reverse("admin:accounts_invitation_add", query=query))

    def get_fieldsets(self, request: HttpRequest, obj: Organisation | None = None) -> Any:
        general = (None, {"fields": ["name", "slug", "kind", "requires_totp"]})
        if obj and obj.is_distributor:
            return [
                general,
                (_("Sharing"), {"fields": ["is_listed"]}),
                (_("Subscriptions and webhooks"), {"fields": ["feed_networks"]}),
            ]
        return [
            general,
            (
                _("Polling, subscriptions and webhooks"),
                {"fields": ["approves_trusted_keys", "omb_networks", "feed_networks"]},
            ),
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Organisation | None = None) -> Any:
        if not actor_of(request).is_operator:
            return _OPERATORS_OWN
        return ["kind"] if obj else []
