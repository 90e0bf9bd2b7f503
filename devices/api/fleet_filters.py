"""The fleet's query string, which the page and the API share."""

from typing import Any

from rest_framework import serializers

from devices.fleet.columns import COLUMNS, PLACES, TITLES
from devices.readiness import State
from devices.readiness.reasons import REASONS
from plumbing.api.queries import Query

SORTS = [f"{sign}{name}" for name in TITLES for sign in ("", "-")]


class FleetFilters(Query):
    search = serializers.CharField(
        max_length=500, help_text="Words of the cinema's name, city or IDs, or of the maker, model or serial."
    )
    facility = serializers.UUIDField(help_text="Our ID of the facility.")
    screen = serializers.CharField(help_text="The auditorium's number or name.")
    type = serializers.CharField(help_text="Such as SM or PR.")
    place = serializers.ChoiceField(list(PLACES), help_text="Where the unit stands.")
    maker = serializers.CharField(help_text="As it is spelt on file.")
    model = serializers.CharField(help_text="As it is spelt on file.")
    serial = serializers.CharField()
    component = serializers.CharField(help_text="The description of a component that has a version.")
    version = serializers.CharField(help_text="Of any component, or of the one that `component` names.")
    expires_from = serializers.DateField(help_text="The chain ends on this day in UTC, or later.")
    expires_before = serializers.DateField(help_text="The chain ends before this day begins in UTC.")
    state = serializers.ChoiceField(State.choices, help_text="Of the unit's suite.")
    reason = serializers.ChoiceField(list(REASONS), help_text="The first reason for that state.")
    seen_from = serializers.DateField(help_text="The unit last answered a poll on this day in UTC, or later.")
    seen_before = serializers.DateField(help_text="It last answered before this day.")
    without = serializers.ListField(
        child=serializers.ChoiceField(list(COLUMNS)), max_length=50, help_text="Columns that are empty."
    )


class FleetView(FleetFilters):
    sort = serializers.ChoiceField(SORTS, default="cinema", help_text="A column; with a minus, backwards.")
    group = serializers.ListField(
        child=serializers.ChoiceField(list(TITLES)), max_length=3, help_text="Columns to count the rows by."
    )

    def validate_group(self, names: list[str]) -> list[str]:
        return list(dict.fromkeys(names))


def filters_in(query: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in query.items() if name in FleetFilters._declared_fields}
