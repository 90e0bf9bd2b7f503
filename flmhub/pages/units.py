"""The day a unit fails: take it out, swap in a spare, put it back. One page each, and the unit's history."""

from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from accounts.actors import actor_of
from accounts.admin.base import may_change
from devices import spares
from devices.admin.messages import tell_of_upload
from devices.history import history_of
from devices.models import Device
from devices.setting_up import units_of
from facilities.admin.base import cinema_url
from facilities.changes import Source
from facilities.models import Facility
from facilities.sharing import distributors_of
from flmhub.pages.booth import editable, who_sees
from flmhub.pages.unit_forms import NewSparesForm, PutInForm, SwapForm, TakeOutForm
from plumbing.pages import form_page, posted, render_page, tell


def _own_unit(request: HttpRequest, device_id: UUID, *, to_change: bool = True) -> Device:
    actor = actor_of(request)
    if actor.is_distributor:
        raise Http404
    device: Device = get_object_or_404(Device.objects.visible_to(actor), pk=device_id)
    if to_change and not may_change(actor, device):
        raise PermissionDenied
    return device


def _job_page(request: HttpRequest, facility: Facility, *job: Any, **page: Any) -> HttpResponse:
    page.setdefault("distributors", ", ".join(map(str, distributors_of(facility))))
    return form_page(
        request, *job, back=cinema_url(facility), template="pages/unit_job.html", cinema=facility, **page
    )


def take_out_page(request: HttpRequest, device_id: UUID) -> HttpResponse:
    actor, device = actor_of(request), _own_unit(request, device_id)
    facility, was_in_use = device.facility, device.retired_at is None
    form = TakeOutForm(device, actor, **posted(request))

    def take_out() -> object:
        data = form.cleaned_data
        shelf = data["shelf"] or facility
        with spares.moving([facility, shelf], actor, Source.ADMIN, data["reason"] or f"Took out {device}"):
            unit = spares.take_out(device, data["to"], shelf)
        done = f"{unit}: {spares.whereabouts(unit)}."
        return f"{done} {who_sees(facility)}" if was_in_use else done

    dark = _("%(room)s gets no keys until it has another media block.") % {"room": device.auditorium}
    return _job_page(
        request,
        facility,
        form,
        take_out,
        title=(_("Take out %(device)s") if was_in_use else _("Move %(device)s")) % {"device": device},
        lead=dark if was_in_use and device.is_security_manager and device.suite_id else "",
        button=_("Take it out") if was_in_use else _("Move it"),
        is_private=not was_in_use,
    )


def swap_page(request: HttpRequest, device_id: UUID) -> HttpResponse:
    """For all but a suite's media block, whose page also takes a new unit's certificate."""
    actor, old = actor_of(request), editable(request, Device, device_id)
    form = SwapForm(old, actor, **posted(request))

    def swap() -> object:
        data = form.cleaned_data
        reason = data["reason"] or f"Replaced {old}"
        with spares.moving([old.facility, data["spare"].facility], actor, Source.ADMIN, reason):
            unit, _findings = spares.put_in(data["spare"], spares.place_of(old), old, data["old_goes_to"])
        return f"{unit}: {spares.whereabouts(unit)}. {who_sees(old.facility)}"

    title = _("Swap a spare for %(device)s") % {"device": old}
    return _job_page(request, old.facility, form, swap, title=title, button=_("Swap"))


def put_in_page(request: HttpRequest, device_id: UUID) -> HttpResponse:
    actor, device = actor_of(request), _own_unit(request, device_id)
    facility = device.facility
    form = PutInForm(device, **posted(request))

    def put_in() -> object:
        data, (place, old) = form.cleaned_data, form.chosen()
        file = form.new_certificates()
        with spares.moving([facility], actor, Source.ADMIN, data["reason"] or f"Put {device} in service"):
            unit, findings = spares.put_in(
                device, place, old, data["old_goes_to"], file.chains if file else ()
            )
        tell_of_upload(request, unit, file, findings)
        return f"{unit}: {spares.whereabouts(unit)}. {who_sees(facility)}"

    return _job_page(
        request,
        facility,
        form,
        put_in,
        title=_("Put %(device)s in service") % {"device": device},
        lead=_("It keeps its certificates and its history."),
        button=_("Put in service"),
    )


def add_spares_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    actor, facility = actor_of(request), editable(request, Facility, facility_id)
    form = NewSparesForm(**posted(request))

    def add() -> object:
        files = form.cleaned_data["certificates"]
        with spares.moving([facility], actor, Source.ADMIN, form.cleaned_data["reason"]):
            added = [spares.add_spare(unit, facility) for unit in units_of(files)]
        tell(request, [finding for file in files for finding in file.findings])
        return _("On the shelf: %(units)s.") % {"units": ", ".join(map(str, added))}

    return _job_page(request, facility, form, add, title=_("Add spares"), button=_("Add"), is_private=True)


def unit_page(request: HttpRequest, device_id: UUID) -> HttpResponse:
    actor, asked = actor_of(request), _own_unit(request, device_id, to_change=False)
    later = asked.elsewhere() if asked.retired_at else None
    device = later if later and Device.objects.visible_to(actor).filter(pk=later.pk).exists() else asked
    return render_page(
        request,
        "pages/unit.html",
        _("History of %(device)s") % {"device": device},
        device=device,
        cinema=device.facility,
        whereabouts=spares.whereabouts(device),
        entries=history_of(device, actor),
        can_edit=may_change(actor, device) and (later is None or device == later),
    )
