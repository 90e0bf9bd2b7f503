from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from devices.models import Device
from devices.pki.files import CertificateFile, read_certificates
from facilities.models import Auditorium, Facility, Suite
from flmcore.findings import Refused

Place = Suite | Auditorium | Facility | None


class CertificateField(forms.FileField):
    """Cleans to what the file holds. The file itself goes no further, since it may hold a private key."""

    def __init__(self, **kwargs: Any) -> None:
        defaults: dict[str, Any] = {
            "label": _("Certificate file"),
            "help_text": _("As it came from the maker: a zip, .pem, .crt, .der or .p7b."),
            "widget": forms.FileInput,
        }
        super().__init__(allow_empty_file=True, **defaults | kwargs)

    def clean(self, data: Any, initial: Any = None) -> CertificateFile | None:
        file = cast("UploadedFile[bytes] | None", super().clean(data))
        try:
            return read_certificates(file) if file is not None else None
        except Refused as refusal:
            raise ValidationError([str(finding) for finding in refusal.findings]) from refusal


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class CertificatesField(CertificateField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            label=_("Certificates"),
            help_text=_("Drop the makers’ files here, all at once: zips, .pem, .crt, .der or .p7b."),
            widget=SeveralFiles,
            **kwargs,
        )

    def clean(self, data: Any, initial: Any = None) -> Any:
        files = []
        for upload in data or [None]:
            try:
                files.append(super().clean(upload))
            except ValidationError as fault:
                raise ValidationError(
                    [f"{upload}: {each}" if upload else each for each in fault.messages]
                ) from fault
        return list(filter(None, files))


class PlaceField(forms.ChoiceField):
    """Where in a cinema a device stands. Cleans to what `Device.put` takes."""

    places: dict[str, Place]

    def __init__(self) -> None:
        super().__init__(
            label=_("Where"),
            help_text=_("A suite holds the media block and the devices that its keys must trust."),
        )

    def offer(self, facility: Facility, device: Device | None = None) -> None:
        self.places = {"facility": facility, "unassigned": None}
        options: dict[Auditorium, list[tuple[str, Any]]] = {}
        for auditorium in facility.auditoriums.filter(retired_at=None):
            options[auditorium] = []
        suites = Suite.objects.filter(auditorium__in=list(options), retired_at=None).select_related(
            "auditorium"
        )
        for suite in suites:
            options[suite.auditorium].append(self._option(suite, suite))
        for auditorium, choices in options.items():
            names = {"auditorium": auditorium}
            if not choices:
                self.places[f"new-{auditorium.pk}"] = Suite(auditorium=auditorium)
                choices.append((f"new-{auditorium.pk}", _("%(auditorium)s, in a new suite") % names))
            choices.append(self._option(auditorium, _("%(auditorium)s, outside any suite") % names))
        # A retired device may stand in a retired place.
        stands = device and (device.suite or device.auditorium)
        former = [self._option(stands, stands)] if stands and str(stands.pk) not in self.places else []
        self.choices = [
            *former,
            *((str(auditorium), choices) for auditorium, choices in options.items()),
            ("facility", _("The cinema as a whole")),
            ("unassigned", _("Not placed yet")),
        ]

    def _option(self, place: Suite | Auditorium, label: object) -> tuple[str, Any]:
        self.places[str(place.pk)] = place
        return str(place.pk), str(label)

    @staticmethod
    def value_for(device: Device) -> str:
        return str(device.suite_id or device.auditorium_id or device.place)

    def clean(self, value: Any) -> Place:
        return self.places[super().clean(value)]


def save_in_place(device: Device) -> None:
    """Save a device that a `PlaceField` has put somewhere, which may be a suite that is not there yet."""
    if device.suite and device.suite._state.adding:
        device.suite.save()
    device.save()
