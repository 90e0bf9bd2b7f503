from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from devices import spares
from devices.admin.forms import CertificateField, CertificatesField, PlaceField
from devices.admin.uploading import Answer, CertificateForm
from devices.models import Device
from devices.pki.files import CertificateFile
from devices.pki.names import describe_device
from devices.pki.units import Unit
from devices.spares import To
from facilities.admin.forms import ReasonForm, reason_field
from facilities.models import Facility, Suite

_WAYS_OUT = [
    (To.REPAIR.value, _("Away for repair")),
    (To.SHELF.value, _("On the shelf, as a spare")),
    (To.RETIRED.value, _("Retired for good")),
]


class FateField(forms.ChoiceField):
    """Where the unit goes that another replaces."""

    def __init__(self, initial: str) -> None:
        super().__init__(
            label=_("The unit that comes out goes"),
            choices=_WAYS_OUT,
            initial=initial,
            required=False,
            widget=forms.RadioSelect,
        )

    def clean(self, value: Any) -> str:
        return str(super().clean(value) or self.initial)


class SpareField(forms.ModelChoiceField[Device]):
    def offer(self, facility: Facility, kind: str, actor: Actor) -> None:
        """This cinema's come first, and among them are the units that wait outside any suite."""
        aside = spares.spares(actor).filter(facility__organisation=facility.organisation_id)
        waiting = facility.devices.filter(retired_at=None, suite=None)
        waiting = waiting if kind == "SM" else waiting.filter(is_unassigned=True)
        rows = Device.objects.editable_by(actor).filter(type=kind).select_related("facility", "auditorium")
        self.queryset = rows.filter(pk__in=aside.values("pk")) | rows.filter(pk__in=waiting.values("pk"))
        ordered = sorted(
            self.queryset,
            key=lambda row: (row.facility != facility, row.custody == To.REPAIR, str(row.facility)),
        )
        self.choices = [
            ("", self.empty_label or ""),
            *((str(row.pk), f"{row}: {spares.whereabouts(row)}") for row in ordered),
        ]
        self.is_empty = not ordered


class TakeOutForm(forms.Form):
    to = forms.ChoiceField(label=_("It goes"), choices=_WAYS_OUT, widget=forms.RadioSelect)
    shelf = forms.ModelChoiceField(
        Facility.objects.none(), required=False, label=_("Whose shelf"), empty_label=_("This cinema’s")
    )
    reason = reason_field()

    def __init__(self, device: Device, actor: Actor, **kwargs: Any) -> None:
        super().__init__(initial={"to": To.SHELF if device.retired_at else To.REPAIR}, **kwargs)
        others = Facility.objects.editable_by(actor).filter(
            organisation=device.facility.organisation_id, archived_at=None
        )
        shelf = cast("forms.ModelChoiceField[Facility]", self.fields["shelf"])
        shelf.queryset = others.exclude(pk=device.facility_id).order_by("sort_key")
        if not shelf.queryset.exists():
            shelf.widget = forms.HiddenInput()

    def clean(self) -> None:
        if self.cleaned_data.get("shelf") and self.cleaned_data.get("to") != To.SHELF:
            raise ValidationError({"shelf": _("Choose a shelf only for a unit that goes on the shelf.")})


class SwapForm(forms.Form):
    spare = SpareField(Device.objects.none(), label=_("Spare"), empty_label=_("Choose one"))
    old_goes_to = FateField(To.REPAIR)
    reason = reason_field()

    def __init__(self, old: Device, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        spare = cast(SpareField, self.fields["spare"])
        spare.offer(old.facility, old.type, actor)
        if spare.is_empty:
            spare.help_text = _("No shelf has one of this kind. Choose “Add spares” on the cinema’s page.")


class PutInForm(CertificateForm):
    where = forms.ChoiceField(label=_("Where"))
    old_goes_to = FateField(To.SHELF)
    file = CertificateField(
        required=False, label=_("New certificate"), help_text=_("Only if the repair gave it another.")
    )
    reason = reason_field()
    field_order = ["where", "old_goes_to", "file"]

    def __init__(self, device: Device, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._device = device
        alike = device.facility.devices.filter(retired_at=None, type=device.type, is_unassigned=False)
        rivals = list(alike.exclude(pk=device.pk).select_related("auditorium", "suite"))
        taken = {row.suite_id for row in rivals if row.is_security_manager}
        free = PlaceField()
        free.offer(device.facility)
        self._options: dict[str, tuple[spares.Place, Device | None]] = {}
        choices: list[tuple[str, object]] = [("", _("Choose a place"))]
        for row in rivals:
            self._options[str(row.pk)] = spares.place_of(row), row
            label = _("%(place)s, in place of %(old)s") % {
                "place": row.auditorium or row.facility,
                "old": row,
            }
            choices.append((str(row.pk), label))
        for value, place in free.places.items():
            is_for_it = isinstance(place, Suite) or not device.is_security_manager
            if place and is_for_it and place.pk not in taken:
                self._options[value] = place, None
                is_new = isinstance(place, Suite) and place._state.adding
                choices.append((value, cast(Suite, place).auditorium if is_new else place))
        cast(forms.ChoiceField, self.fields["where"]).choices = [
            (value, str(label)) for value, label in choices
        ]
        # Where it came from, unless several could be the one to come out.
        home = [row for row in rivals if spares.place_of(row) == spares.place_of(device)]
        if device.auditorium_id and len(home) < 2:
            self.initial["where"] = str(home[0].pk) if home else PlaceField.value_for(device)

    def chosen(self) -> tuple[spares.Place, Device | None]:
        """The place, and the unit that comes out of it."""
        return self._options[self.cleaned_data["where"]]

    def new_certificates(self) -> CertificateFile | None:
        file, answer = self.settle(self._device)
        if file and answer is Answer.CORRECT:
            self._device.serial = describe_device(Unit(file.chains).leaf).serial
        return file


class NewSparesForm(ReasonForm):
    certificates = CertificatesField()
    field_order = ["certificates"]
