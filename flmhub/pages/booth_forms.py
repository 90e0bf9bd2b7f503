from dataclasses import asdict
from typing import Any, cast

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import AutocompleteSelect
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from devices.admin.forms import CertificateField, PlaceField
from devices.admin.uploading import Answer, CertificateForm
from devices.models import Device
from devices.pki.files import CertificateFile
from devices.pki.names import describe_device
from devices.spares import To
from devices.uploads import SeveralUnits, select_unit
from facilities.admin.forms import reason_field
from facilities.models import Facility
from flmhub.pages.unit_forms import FateField, SpareField


def _text(label: Any, **kwargs: Any) -> forms.CharField:
    return forms.CharField(
        label=label, required=False, widget=forms.TextInput({"class": "vTextField"}), **kwargs
    )


def proposed_by(file: CertificateFile | None) -> dict[str, str]:
    """Nothing where the file has several units, of which none is the likelier."""
    try:
        leaf = select_unit(Device(type="SM"), file.chains).leaf if file else None
    except SeveralUnits:
        return {}
    return asdict(describe_device(leaf)) if leaf else {}


class MediaBlockForm(CertificateForm):
    file = CertificateField(
        required=False,
        label=_("Certificate of the media block"),
        help_text=_("Drop the maker’s file here: a zip, .pem or .crt. It can also come later."),
    )
    manufacturer = _text(_("Maker"))
    model = _text(_("Model"))
    serial = _text(
        _("Serial number"), help_text=_("These three are taken from the certificate. Check the label.")
    )
    reason = reason_field()

    def describe(self, block: Device, replaces: Device | None = None) -> CertificateFile | None:
        """Fill in what was typed, else what the certificate says, else what the device had.

        Gives the block's part of the file.
        """
        typed = {name: self.cleaned_data[name] for name in ("manufacturer", "model", "serial")}
        # A spare is known by what is on file, since the page fills the form in from the certificate.
        claimed = Device(type="SM", **typed) if block._state.adding or not block.serial else block
        file, answer = self.settle(claimed, replaces=replaces)
        proposed = proposed_by(file)
        if answer:
            typed["serial"] = proposed["serial"] if answer is Answer.CORRECT else claimed.serial
        for name, value in typed.items():
            setattr(block, name, value or proposed.get(name) or getattr(block, name))
        return file


class ScreenForm(MediaBlockForm):
    name = forms.CharField(
        label=_("Number or name"), widget=forms.TextInput({"class": "vTextField", "autofocus": True})
    )
    field_order = ["name"]


class ReplacementForm(MediaBlockForm):
    spare = SpareField(
        Device.objects.none(),
        required=False,
        label=_("A spare that is on file"),
        empty_label=_("No, a new unit"),
    )
    old_goes_to = FateField(To.REPAIR)
    # The unit that the page showed, so that a second click does not retire the new one.
    replaces = forms.CharField(widget=forms.HiddenInput, required=False)
    field_order = ["spare", "old_goes_to"]

    def __init__(self, facility: Facility, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        spare = cast(SpareField, self.fields["spare"])
        spare.offer(facility, "SM", actor)
        if spare.is_empty:
            spare.widget = forms.HiddenInput()
        if not self.initial.get("replaces"):
            self.fields["old_goes_to"].widget = forms.HiddenInput()


class MoveForm(forms.Form):
    where = PlaceField()
    cinema = forms.ModelChoiceField(
        Facility.objects.none(),
        required=False,
        label=_("Or send it to another cinema"),
        help_text=_("It waits there to be placed, with its certificates."),
        widget=AutocompleteSelect(Device._meta.get_field("facility"), admin.site),
    )
    reason = reason_field()
