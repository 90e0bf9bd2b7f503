"""A device's own form. When it adds one, it takes a certificate file too."""

from typing import Any, cast

from devices.admin.forms import CertificateField, PlaceField
from devices.admin.uploading import Answer, CertificateForm
from devices.models import Device
from devices.models.device import STANDARD_TYPES
from devices.pki.files import CertificateFile
from devices.pki.names import describe_device
from devices.pki.units import Unit
from facilities.admin.forms import RecordForm
from facilities.admin.widgets import Suggesting
from facilities.models import Facility


class DeviceForm(CertificateForm, RecordForm[Device]):
    where = PlaceField()
    file = None  # type: ignore[assignment]
    certificate = CertificateField(required=False)

    file_field = "certificate"

    cinema: Facility  # the admin sets it

    class Meta:
        widgets = {"type": Suggesting(STANDARD_TYPES)}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.facility = self.cinema
        cast(PlaceField, self.fields["where"]).offer(self.cinema, self.instance)
        if not self.instance._state.adding:
            self.initial["where"] = PlaceField.value_for(self.instance)

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean() or {}
        if "where" in cleaned:
            self.instance.put(cleaned["where"])
        if "certificate" in cleaned:
            cleaned["certificate"] = self._settled_file()
        return cleaned

    def _settled_file(self) -> CertificateFile | None:
        typed = Device(**{name: self.cleaned_data.get(name) for name in ("manufacturer", "model", "serial")})
        typed.type = (self.cleaned_data.get("type") or "").upper()
        file, answer = self.settle(typed)
        if file and answer is Answer.CORRECT:
            self.cleaned_data["serial"] = describe_device(Unit(file.chains).leaf).serial
        return file
