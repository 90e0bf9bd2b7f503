"""The fleet's address, and the controls that change it."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from devices.api.fleet_filters import FleetView
from devices.fleet.columns import COLUMNS, PLACES, TITLES
from devices.fleet.table import Fleet
from devices.readiness import State
from devices.readiness.reasons import REASONS
from kdms.downloads.fleet import FLEET_FORMATS

_ANY = ("", _("Any"))


class Address(FleetView):
    page = serializers.IntegerField(min_value=1, max_value=10**6)
    format = serializers.ChoiceField(list(FLEET_FORMATS))


def read_address(request: HttpRequest) -> tuple[dict[str, Any], list[str]]:
    """What was asked, or else what is wrong with it. A form sends its empty fields too."""
    given = QueryDict(mutable=True)
    for name, values in request.GET.lists():
        if filled := [value for value in values if value.strip()]:
            given.setlist(name, filled)
    address = Address(data=given)
    if address.is_valid():
        return dict(address.validated_data), []
    lists = {
        name: said.values() if isinstance(said, dict) else [said] for name, said in address.errors.items()
    }
    return {}, [f"{name}: {fault}" for name, said in lists.items() for faults in said for fault in faults]


def link(query: Mapping[str, Any], to: str = "fleet", **changes: Any) -> str:
    """The same view from its first page, with some parameters changed. None takes one out."""
    asked = {name: value for name, value in {**query, "page": None, **changes}.items() if value}
    if asked.get("sort") == "cinema":
        del asked["sort"]
    return f"{reverse(f'admin:{to}')}?{urlencode(asked, doseq=True)}".removesuffix("?")


def _day(label: Any) -> forms.DateField:
    return forms.DateField(label=label, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))


class Controls(forms.Form):
    """Only for show: `Address` reads what it sends."""

    type = forms.ChoiceField(label=TITLES["type"])
    maker = forms.ChoiceField(label=TITLES["maker"])
    model = forms.ChoiceField(label=TITLES["model"])
    state = forms.ChoiceField(label=TITLES["state"], choices=[_ANY, *State.choices])
    expires_before = _day(_("Certificate ends before"))

    screen = forms.CharField(label=TITLES["screen"])
    place = forms.ChoiceField(label=TITLES["place"], choices=[_ANY, *PLACES.items()])
    serial = forms.CharField(label=TITLES["serial"])
    component = forms.CharField(label=_("Component"))
    version = forms.CharField(label=_("Version"))
    reason = forms.ChoiceField(
        label=TITLES["reason"],
        choices=lambda: [_ANY, *((name, each.label) for name, each in REASONS.items())],
    )
    expires_from = _day(_("Certificate ends from"))
    seen_from = _day(_("Last seen from"))
    seen_before = _day(_("Last seen before"))

    _ALWAYS_SHOWN = 5

    def __init__(self, fleet: Fleet) -> None:
        super().__init__(initial=dict(fleet.filters), use_required_attribute=False)
        for field in self.fields.values():
            field.required = False
        for at, name in enumerate(("type", "maker", "model")):
            texts = {*(make[at] for make in fleet.whole.makes()), fleet.filters.get(name)}
            self.fields[name].choices = [_ANY, *_choices(name, filter(None, texts))]  # type: ignore[attr-defined]

    @property
    def usual(self) -> list[forms.BoundField]:
        return list(self)[: self._ALWAYS_SHOWN]

    @property
    def further(self) -> list[forms.BoundField]:
        return list(self)[self._ALWAYS_SHOWN :]

    @property
    def uses_further(self) -> bool:
        return any(field.value() for field in self.further)


def _choices(column: str, texts: Iterable[str]) -> list[tuple[str, str]]:
    buckets = {text: COLUMNS[column].bucket(text) for text in texts}
    return [(text, bucket.label) for text, bucket in sorted(buckets.items(), key=lambda each: each[1].rank)]
