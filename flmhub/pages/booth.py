"""Add a screen, replace a media block, move a device: one form each."""

from typing import Any, cast
from uuid import UUID

from django import forms
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.actors import actor_of
from accounts.admin.base import may_change
from devices import booth, spares
from devices.admin.forms import CertificateField, PlaceField, save_in_place
from devices.admin.messages import tell_of_upload
from devices.certificates import replace_certificates
from devices.models import Device
from facilities.admin.base import cinema_url
from facilities.changes import Source, changing
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import InventoryModel, Retirable
from facilities.namesakes import second_spellings
from facilities.sharing import distributors_of
from flmhub.pages.booth_forms import MoveForm, ReplacementForm, ScreenForm, proposed_by
from plumbing.pages import form_page, posted

_TEMPLATE = "pages/media_block.html"


def editable(request: HttpRequest, model: type[Any], pk: UUID) -> Any:
    rows = model.objects.visible_to(actor_of(request))
    row: InventoryModel = get_object_or_404(
        rows.filter(retired_at=None) if issubclass(model, Retirable) else rows, pk=pk
    )
    if not may_change(actor_of(request), row):
        raise PermissionDenied
    return row


def who_sees(facility: Facility) -> str:
    names = ", ".join(map(str, distributors_of(facility)))
    return _("These distributors see the change: %(names)s.") % {"names": names} if names else ""


def add_screen(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    return _screen_page(request, editable(request, Facility, facility_id), None)


def copy_screen(request: HttpRequest, auditorium_id: UUID) -> HttpResponse:
    original = editable(request, Auditorium, auditorium_id)
    return _screen_page(request, original.facility, original)


def _screen_page(request: HttpRequest, facility: Facility, original: Auditorium | None) -> HttpResponse:
    actor, form = actor_of(request), ScreenForm(**posted(request))

    def add() -> object:
        name = form.cleaned_data["name"]
        with changing(facility, actor, Source.ADMIN, form.cleaned_data["reason"]):
            room = (
                booth.copy_auditorium(original, name) if original else facility.auditoriums.create(name=name)
            )
            if alike := second_spellings([room])[room.pk]:
                raise ValidationError(alike[0].message)
            suite = room.suites.first() or room.suites.create()
            block = booth.media_block_of(suite) or Device(suite=suite, type="SM")
            file = form.describe(block)
            if file and (known := spares.known_unit(file.chains, facility, actor)):
                if not block._state.adding:
                    block.delete()  # the copy's, which stood for the unit that is now known
                with spares.moving([known.facility], actor, Source.ADMIN, form.cleaned_data["reason"]):
                    block, _findings = spares.put_in(known, suite)
            block.save()
            if file:
                replace_certificates(block, file.chains)
        tell_of_upload(request, block, file)
        return _("%(name)s is added.") % {"name": room}

    lead = _(
        "The new screen gets the same capabilities and kinds of equipment, but no serials or certificates."
    )
    return form_page(
        request,
        form,
        add,
        title=_("Copy %(name)s") % {"name": original} if original else _("Add a screen"),
        lead=lead if original else _("A name and the media block’s certificate are all that keys need."),
        button=_("Add the screen"),
        back=cinema_url(facility),
        template=_TEMPLATE,
        cinema=facility,
    )


def replace_media_block(request: HttpRequest, suite_id: UUID) -> HttpResponse:
    suite = editable(request, Suite, suite_id)
    return _media_block_page(request, suite)


def add_media_block(request: HttpRequest, auditorium_id: UUID) -> HttpResponse:
    """In a new suite."""
    return _media_block_page(request, Suite(auditorium=editable(request, Auditorium, auditorium_id)))


def _media_block_page(request: HttpRequest, suite: Suite) -> HttpResponse:
    facility, old = suite.auditorium.facility, booth.media_block_of(suite)
    actor = actor_of(request)
    form = ReplacementForm(facility, actor, initial={"replaces": old and old.pk}, **posted(request))
    distributors = ", ".join(map(str, distributors_of(facility)))

    def install() -> object:
        data = form.cleaned_data
        block = data["spare"] or Device(type="SM")
        file = form.describe(block, replaces=old)
        chains = file.chains if file else ()
        block = data["spare"] or spares.known_unit(chains, facility, actor) or block
        if old and not (file or data["spare"] or data["serial"]):
            raise ValidationError(_("Give the new unit’s certificate, or at least its serial number."))
        cinemas = [facility] if block._state.adding else [facility, block.facility]
        reason = data["reason"] or (f"Replaced the media block {old}" if old else "")
        with spares.moving(cinemas, actor, Source.ADMIN, reason):
            present = booth.media_block_of(suite)
            if data["replaces"] != (str(present.pk) if present else ""):
                raise ValidationError(
                    _("Somebody has just changed this media block. Look at the cinema first.")
                )
            block, findings = spares.put_in(block, suite, present, data["old_goes_to"], chains)
        tell_of_upload(request, block, file, findings)
        done = _("%(block)s is now the media block of %(room)s.") % {"block": block, "room": suite.auditorium}
        return f"{done} {who_sees(facility)}".strip()

    title = _("Replace the media block of %(room)s") if old else _("Add a media block to %(room)s")
    return form_page(
        request,
        form,
        install,
        title=title % {"room": suite.auditorium},
        button=_("Replace") if old else _("Add"),
        back=cinema_url(facility),
        template=_TEMPLATE,
        cinema=facility,
        old=old,
        distributors=distributors,
    )


def move_device(request: HttpRequest, device_id: UUID) -> HttpResponse:
    actor, device = actor_of(request), editable(request, Device, device_id)
    facility = device.facility
    form = MoveForm(initial={"where": PlaceField.value_for(device)}, **posted(request))
    cast(PlaceField, form.fields["where"]).offer(facility)
    others = Facility.objects.editable_by(actor).filter(
        organisation=facility.organisation_id, archived_at=None
    )
    cast("forms.ModelChoiceField[Facility]", form.fields["cinema"]).queryset = others

    def move() -> object:
        target, reason = form.cleaned_data["cinema"] or facility, form.cleaned_data["reason"]
        with spares.moving([facility, target], actor, Source.ADMIN, reason):
            device.refresh_from_db()
            if device.retired_at:
                raise ValidationError(_("Somebody has just retired or moved this device."))
            if target != facility:
                spares.send_to(device, target)
                return _("%(device)s waits to be placed in %(cinema)s.") % {
                    "device": device,
                    "cinema": target,
                }
            device.put(form.cleaned_data["where"])
            save_in_place(device)
        return _("%(device)s is moved.") % {"device": device}

    return form_page(
        request,
        form,
        move,
        title=(_("Place %(device)s") if device.is_unassigned else _("Move %(device)s")) % {"device": device},
        button=_("Place") if device.is_unassigned else _("Move"),
        back=cinema_url(facility),
        cinema=facility,
    )


@require_POST
def certificate_hints(request: HttpRequest) -> HttpResponse:
    """What a dropped file says of its device, for the form to show before it is sent. Nothing is stored."""
    try:
        return JsonResponse(proposed_by(CertificateField().clean(request.FILES.get("file"))))
    except ValidationError as fault:
        return JsonResponse({"problem": " ".join(fault.messages)})
