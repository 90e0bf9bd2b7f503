"""A device's own form. When it adds one, it takes a certificate file too."""

from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from devices.admin.forms import CertificateField, PlaceField
from devices.admin.uploading import Answer, CertificateForm
from devices.models import Device
from devices.models.device import STANDARD_TYPES
from devices.pki.files import CertificateFile
from devices.pki.names import describe_device
from devices.pki.units import Unit
from facilities.admin.forms import RecordForm
from facilities.models import Facility

_ANOTHER = "-"


class DeviceForm(CertificateForm, RecordForm[Device]):
    where = PlaceField()
    file = None  # type: ignore[assignment]
    certificate = CertificateField(required=False)

    other_type = forms.CharField(
        label=_("Another kind"),
        required=False,
        widget=forms.TextInput({"class": "vTextField"}),
        help_text=_("Only for what the list lacks. Other systems will not know what it means."),
    )

    file_field = "certificate"

    cinema: Facility  # the admin sets it

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.facility = self.cinema
        cast(PlaceField, self.fields["where"]).offer(self.cinema, self.instance)
        own = {self.instance.type: self.instance.type_name} if self.instance.type else {}
        kinds = {"": "---------", **STANDARD_TYPES, **own, _ANOTHER: _("Another kind, named below")}
        if "type" in self.fields:  # not for a reader
            self.fields["type"].widget = forms.Select(choices=list(kinds.items()))
            self.fields["type"].help_text = _("Keys are made for the media block.")
        if not self.instance._state.adding:
            self.initial["where"] = PlaceField.value_for(self.instance)

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean() or {}
        self._settle_type(cleaned)
        if "where" in cleaned:
            self.instance.put(cleaned["where"])
        if "certificate" in cleaned:
            cleaned["certificate"] = self._settled_file()
        return cleaned

    def _settle_type(self, cleaned: dict[str, Any]) -> None:
        kind, other = cleaned.get("type"), cleaned.get("other_type", "")
        listed = {str(each).casefold() for pair in STANDARD_TYPES.items() for each in pair} | {"media block"}
        if other.casefold() in listed:
            self.add_error("other_type", _("This kind is in the list. Choose it there."))
        elif (kind == _ANOTHER) != bool(other):
            self.add_error("other_type", _("Choose “Another kind” and name it here, or do neither."))
        elif other:
            cleaned["type"] = other
        elif kind in STANDARD_TYPES and "type" in self.changed_data and "type_scope" not in self.changed_data:
            cleaned["type_scope"] = None  # or it would stay a private type

    def _settled_file(self) -> CertificateFile | None:
        typed = Device(**{name: self.cleaned_data.get(name) for name in ("manufacturer", "model", "serial")})
        typed.type = (self.cleaned_data.get("type") or "").upper()
        file, answer = self.settle(typed)
        if file and answer is Answer.CORRECT:
            self.cleaned_data["serial"] = describe_device(Unit(file.chains).leaf).serial
        return file
