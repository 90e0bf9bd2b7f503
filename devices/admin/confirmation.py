"""“Is this the right unit?”: the evidence side by side, and the answers that settle it."""

from uuid import UUID

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import may_change
from devices.doubts import Evidence, confirm, evidence_of
from devices.models import Device
from facilities.changes import Source, changing
from plumbing.pages import form_page, posted


class AnswerForm(forms.Form):
    evidence = forms.CharField(widget=forms.HiddenInput)
    answer = forms.ChoiceField(choices=[("confirm", "confirm"), ("serial", "serial")])


def confirmation_page(request: HttpRequest, device_id: UUID) -> HttpResponse:
    actor = actor_of(request)
    if actor.is_distributor:
        raise Http404
    device = get_object_or_404(Device.objects.visible_to(actor), pk=device_id)
    form = AnswerForm(**posted(request))

    def settle() -> str:
        if form.cleaned_data["answer"] == "serial":
            _take_named_serial(device, actor, form.cleaned_data["evidence"])
            return _("The serial is now %(serial)s.") % {"serial": device.serial}
        confirm(device, actor, form.cleaned_data["evidence"])
        return _("%(device)s is confirmed, until the evidence changes.") % {"device": device}

    evidence = evidence_of(device, actor)
    return form_page(
        request,
        form,
        settle,
        title=_("Is this the right unit?"),
        button=_("This is the right unit"),
        back=f"{reverse('admin:cinema', args=[device.facility_id])}#screen-{device.auditorium_id}",
        template="admin/devices/device/confirmation.html",
        cinema=device.facility,
        device=device,
        evidence=evidence,
        serial_differs=_serial_differs(evidence),
        shows_another_key=evidence
        and evidence.shown_key not in ("", evidence.held.certificate.public_key_thumbprint),
        can_confirm=actor.can_edit,
        can_edit=may_change(actor, device),
    )


def _serial_differs(evidence: Evidence | None) -> bool:
    return evidence is not None and any(each.code == "serial-not-in-certificate" for each in evidence.doubts)


def _take_named_serial(device: Device, actor: Actor, digest: str) -> None:
    with changing(device.facility, actor, Source.ADMIN, "Serial corrected to the certificate’s"):
        device.refresh_from_db()
        evidence = evidence_of(device, actor)
        if not (evidence and evidence.digest == digest and _serial_differs(evidence)):
            raise ValidationError(
                _("The evidence has changed since you saw it, so nothing was saved. Look again.")
            )
        device.serial = evidence.named_serial
        device.save()
