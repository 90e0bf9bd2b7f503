"""One page for a new cinema. Its files are read first, and then each unit asks for its screen."""

import io
from dataclasses import fields
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of, may_add_cinemas
from devices.admin.forms import CertificatesField
from devices.booth import device_of
from devices.models import Device
from devices.pki.files import read_certificates
from devices.pki.units import Unit
from devices.setting_up import Site, set_up, units_of
from facilities.admin.base import cinema_url
from facilities.admin.widgets import country_picker, time_zone_picker
from facilities.changes import Source
from facilities.models import Facility
from flmcore import limits
from flmcore.findings import Finding, Refused
from plumbing.pages import posted, render_page, tell


def _text(label: Any, *, required: bool = False, **attrs: Any) -> forms.CharField:
    widget = forms.TextInput({"class": "vTextField", **attrs})
    return forms.CharField(label=label, required=required, max_length=limits.KEY_CHARACTERS, widget=widget)


class SiteForm(forms.Form):
    name = _text(_("Name"), required=True)
    street = _text(_("Street"))
    city = _text(_("City"), required=True)
    province = _text(_("Province or state"))
    country = forms.CharField(label=_("Country"), widget=country_picker())
    time_zone = forms.CharField(
        label=_("Time zone"),
        required=False,
        widget=time_zone_picker(),
        help_text=_("Proposed from the address. Keys open and close by this clock."),
    )
    kdm_email = forms.EmailField(
        label=_("Send keys to"), required=False, widget=forms.EmailInput({"class": "vTextField"})
    )


class UnitsForm(forms.Form):
    """Between two posts the page holds the certificates, written anew: never a file's own bytes."""

    certificates = CertificatesField(required=False)

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.units: dict[str, Unit] = {}
        self.findings: list[Finding] = []
        if not self.is_bound:
            return
        kept = self.data.get("kept", "")
        self.is_valid()
        new = self.cleaned_data.get("certificates", [])
        self.findings = [finding for file in new for finding in file.findings]
        try:
            earlier = [read_certificates(io.BytesIO(kept.encode()))] if kept else []
            self._ask_for(units_of(earlier))
            self._ask_for(units_of([*earlier, *new]))
        except Refused as refusal:
            self.add_error("certificates", [str(finding) for finding in refusal.findings])

    def _ask_for(self, units: list[Unit]) -> None:
        self.units = {f"screen-{unit.leaf.fingerprint[:16]}": unit for unit in units}

    @property
    def kept(self) -> str:
        return "".join(chain.pem for unit in self.units.values() for chain in unit.chains)

    @property
    def is_answered(self) -> bool:
        """Whether the person has seen every unit, and so meant to leave a screen's name empty."""
        return self.is_valid() and all(name in self.data for name in self.units)

    def screens(self) -> dict[Unit, str]:
        return {unit: self.data.get(name, "") for name, unit in self.units.items()}

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "name": name,
                "value": self.data.get(name, ""),
                "device": device_of(unit.leaf),
                "leaf": unit.leaf,
            }
            for name, unit in self.units.items()
        ]


def new_cinema_page(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    if not may_add_cinemas(actor):
        raise PermissionDenied
    if actor.organisation_id is None:
        return redirect("admin:facilities_facility_add")  # which asks the operator whose it is
    units = UnitsForm(**posted(request))
    if request.method == "POST" and ("read" in request.POST or not units.is_answered):
        form = SiteForm(initial=request.POST.dict())
    else:
        form = SiteForm(**posted(request))
    if form.is_valid():
        facility, screens = Facility(organisation_id=actor.organisation_id), units.screens()
        site = Site(**{field.name: form.cleaned_data[field.name] for field in fields(Site)})
        try:
            tell(request, set_up(facility, site, screens, actor, Source.ADMIN))
        except ValidationError as fault:
            for name, errors in getattr(fault, "error_dict", {None: fault}).items():
                form.add_error(name if name in form.fields and name != "name" else None, errors)
        except Refused as refusal:
            form.add_error(None, [str(finding) for finding in refusal.findings])
        else:
            done = _("%(cinema)s is added. Screens: %(screens)d. Spares on its shelf: %(spares)d.")
            spares = facility.devices.filter(custody=Device.Custody.SHELF).count()
            messages.success(
                request,
                done % {"cinema": facility, "screens": facility.auditoriums.count(), "spares": spares},
            )
            return redirect(cinema_url(facility))
    if not units.units:
        form.fields["name"].widget.attrs["autofocus"] = True
    return render_page(request, "pages/new_cinema.html", _("Add a cinema"), form=form, units=units)
