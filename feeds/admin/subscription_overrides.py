"""The page of a mirrored cinema's differences from its source."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from devices.admin.forms import CertificateField
from facilities.models import Facility
from feeds.models.subscription import Mirror, Override
from feeds.subscriptions import overrides
from feeds.subscriptions.staleness import followed
from plumbing.pages import confirm_page, form_page, posted

Field = Override.Field


class OverrideForm(forms.Form):
    what = forms.ChoiceField(label=_("What the source has wrong"))
    value = forms.CharField(label=_("The right value"), required=False, max_length=2000)
    file = CertificateField(label=_("Or, for a media block, its certificate"), required=False)
    reason = forms.CharField(label=_("How you know"), required=False, max_length=200)

    def __init__(self, facility: Facility, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        blocks = [
            Override(field=Field.CERTIFICATE, auditorium=room.name, suite=suite)
            for room in facility.auditoriums.filter(retired_at=None).order_by("sort_key")
            for suite in range(1, max(room.suites.filter(retired_at=None).count(), 1) + 1)
        ]
        details = [Override(field=field) for field in Field if field != Field.CERTIFICATE]
        self.offered = {
            f"{each.field} {each.suite} {each.auditorium}".strip(): each for each in blocks + details
        }
        choices = [(key, each.label) for key, each in self.offered.items()]
        self.fields["what"].choices = [("", "—"), *choices]  # type: ignore[attr-defined]

    def override(self) -> Override:
        data = self.cleaned_data
        override = self.offered[data["what"]]
        is_block = override.field == Field.CERTIFICATE
        if is_block != bool(data["file"]):
            raise forms.ValidationError(
                _("A media block needs a certificate file, and anything else a value.")
            )
        override.value = "".join(chain.pem for chain in data["file"].chains) if is_block else data["value"]
        override.reason = data["reason"]
        return override


def overrides_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    actor = actor_of(request)
    mirror = get_object_or_404(followed().filter(Mirror.seen_by(actor)), facility=facility_id)
    assert mirror.facility
    form = OverrideForm(mirror.facility, **posted(request))

    def save() -> object:
        overrides.set_override(mirror, form.override(), actor)
        return _("The override is in force, until the source agrees.")

    return form_page(
        request,
        form,
        save,
        template="admin/feeds/subscription/overrides.html",
        title=_("Differences from the source"),
        lead=_("An override survives each sync, and is dropped when the source comes to say the same."),
        button=_("Override"),
        back=request.path if request.method == "POST" else reverse("admin:cinema", args=[facility_id]),
        cinema=mirror.facility,
        differences=overrides.differences_of(mirror),
    )


def drop_page(request: HttpRequest, override_id: UUID) -> HttpResponse:
    override = _find(request, override_id)
    return confirm_page(
        request,
        lambda: overrides.drop_override(override, actor_of(request)),
        title=_("Drop the override of %(what)s?") % {"what": override},
        lead=_("The cinema then says what its source says."),
        button=_("Drop it"),
        done=_("The override is dropped."),
        **_around(override),
    )


def reaffirm_page(request: HttpRequest, override_id: UUID) -> HttpResponse:
    override = _find(request, override_id)
    return confirm_page(
        request,
        lambda: overrides.reaffirm(override, actor_of(request)),
        title=_("Hold to the override of %(what)s?") % {"what": override},
        lead=_("The source has changed this since. Do so only if you know that the source is still wrong."),
        button=_("Hold to it"),
        done=_("The override is in force."),
        **_around(override),
    )


def _find(request: HttpRequest, override_id: UUID) -> Override:
    return get_object_or_404(Override.objects.visible_to(actor_of(request)), pk=override_id)


def _around(override: Override) -> dict[str, Any]:
    back = reverse("admin:feeds_subscription_overrides", args=[override.mirror.facility_id])
    return {"back": back, "cinema": override.mirror.facility}
