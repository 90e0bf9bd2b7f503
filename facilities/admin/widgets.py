"""Pickers."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from django import forms
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from flmcore import values
from flmcore.text import fold

_NONE = ("", "---------")


class Suggesting(forms.TextInput):
    """Offers the usual values, and takes any other."""

    def __init__(self, suggestions: Mapping[str, object]) -> None:
        super().__init__({"class": "vTextField", "autocomplete": "off"})
        self.suggestions = suggestions

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        list_id = f"suggestions-{name}"
        field = super().render(name, value, {**(attrs or {}), "list": list_id}, renderer)
        options = format_html_join("", '<option value="{}">{}</option>', self.suggestions.items())
        return format_html('{}<datalist id="{}">{}</datalist>', field, list_id, options)


def country_picker() -> forms.Select:
    return forms.Select(choices=[_NONE, *sorted(values.countries().items(), key=lambda item: fold(item[1]))])


def time_zone_picker() -> forms.Select:
    def region(zone: str) -> str:
        return zone.partition("/")[0] if "/" in zone else "…"

    zones = sorted(values.time_zones(), key=lambda zone: (region(zone), zone))
    # The city leads, since a list finds what is typed only at the start of a label.
    groups = [
        (name, sorted(((zone, _city_first(zone)) for zone in group), key=lambda choice: choice[1]))
        for name, group in groupby(zones, region)
    ]
    return forms.Select(choices=[_NONE, *groups])


def _city_first(zone: str) -> str:
    region, _, city = zone.rpartition("/")
    return f"{city.replace('_', ' ')} ({zone})" if region else zone
