"""The operator's page of IDs and keys that several organisations claim, and the rulings on them."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, reverse
from django.utils.translation import gettext as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import OperatorAdmin
from devices.doubts import confirm
from devices.holders import key_contests
from devices.models import Device
from facilities.admin.forms import ReasonForm
from facilities.claims import claims_on, contested_keys
from facilities.identity import free, settle
from facilities.models import Claim
from plumbing.pages import confirm_page, form_page, posted, render_page

_LISTED = 100


@admin.register(Claim)
class ContestAdmin(OperatorAdmin[Claim]):
    def may_write(self, actor: Actor) -> bool:
        """Claims follow from what cinemas list. Only a ruling changes one."""
        return False

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("<object_id>/settle/", self.settle_view, "settle"),
            self.route("<object_id>/free/", self.free_view, "free"),
            self.route("key/<uuid:device_id>/", self.settle_key_view, "settle_key"),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        wanted = request.GET.get("q", "").replace("\0", "").strip()
        ids = [Claim.key_of(wanted)] if wanted else contested_keys()
        keys = [] if wanted else key_contests()
        return render_page(
            request,
            "admin/facilities/claim/contests.html",
            _("Contests"),
            wanted=wanted,
            ids=claims_on(ids[:_LISTED]),
            keys=keys[:_LISTED],
            more=len(ids[_LISTED:]) + len(keys[_LISTED:]),
        )

    def settle_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return self._ruling(
            request,
            object_id,
            settle,
            title=_("Does %(id)s belong to %(cinema)s?"),
            lead=_(
                "It is taken from every other organisation’s cinemas. One that has it as its FacilityID gets a new "
                "one, and its distributors are told."
            ),
            button=_("Settle"),
            done=_("%(id)s belongs to %(cinema)s."),
        )

    def free_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return self._ruling(
            request,
            object_id,
            free,
            title=_("Take %(id)s from %(cinema)s?"),
            lead=_(
                "The ID goes to whoever claimed it next, or is free for anybody. If it is the cinema’s FacilityID, "
                "the cinema gets a new one, and its distributors are told."
            ),
            button=_("Free the ID"),
            done=_("%(id)s is no longer an ID of %(cinema)s."),
        )

    def _ruling(
        self, request: HttpRequest, object_id: str, rule: Callable[[Claim, Actor, str], None], **words: str
    ) -> HttpResponse:
        claim, form = self.get_object(request, object_id), ReasonForm(**posted(request))
        names = {"id": claim, "cinema": f"{claim.facility} ({claim.facility.organisation})"}

        def act() -> str:
            rule(claim, actor_of(request), form.cleaned_data["reason"])
            return words["done"] % names

        title, lead = words["title"] % names, words["lead"]
        return form_page(request, form, act, title=title, lead=lead, button=words["button"], back=_contests())

    def settle_key_view(self, request: HttpRequest, device_id: UUID) -> HttpResponse:
        device = get_object_or_404(Device, pk=device_id)
        names = {"device": device, "cinema": f"{device.facility} ({device.facility.organisation})"}

        return confirm_page(
            request,
            lambda: confirm(device, actor_of(request)),
            title=_("Is the key that of %(device)s at %(cinema)s?") % names,
            lead=_(
                "This settles the doubts about this unit. The screens of other organisations that hold the key are "
                "in doubt until they upload their own."
            ),
            button=_("Settle"),
            done=_("The key is that of %(device)s at %(cinema)s.") % names,
            back=_contests(),
        )


def _contests() -> str:
    return reverse("admin:facilities_claim_changelist")
