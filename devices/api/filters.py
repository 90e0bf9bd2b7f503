"""The filters that every list takes, and the conditions that they stand for."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.db.models import Q
from rest_framework import serializers

from accounts.actors import actor_of
from devices import capabilities
from devices.lookup import Wanted, expires_before, has_serial, has_thumbprint, is_confirmed, start_of
from devices.readiness import Judge, State
from facilities.lookup import has_alternate_id, has_id, has_words, in_circuit, in_country
from flmcore import values
from plumbing.api.queries import PageQuery, Query


class Filters(Query):
    facility = serializers.UUIDField(help_text="Our ID of the facility.")
    facility_id = serializers.CharField(help_text="A FacilityID or an alternate ID.")
    alternate_id = serializers.CharField(help_text="An alternate ID only.")
    search = serializers.CharField(
        allow_blank=True,
        help_text="Words of the facility's name, circuit, city or IDs, in any case and accents.",
    )
    country = serializers.CharField(help_text="An ISO 3166 code, such as FR.")
    circuit = serializers.CharField(help_text="The whole name, in any case and accents.")
    has_4k = serializers.BooleanField(help_text="A projector in service is 4K.")
    has_3d = serializers.BooleanField(help_text="The 3D system is working.")
    audio_format = serializers.CharField(help_text="Such as 51, 7.1 or ATMOS.")
    has_closed_captions = serializers.BooleanField()
    has_narration = serializers.BooleanField(help_text="Audio description (VI-N).")
    has_hearing_assistance = serializers.BooleanField()
    ready = serializers.BooleanField(
        help_text="A KDM can be made for the suite. This takes in those in doubt."
    )
    state = serializers.ChoiceField(
        State.choices, help_text="Of a suite. An auditorium with none is not ready."
    )
    confirmed = serializers.BooleanField(
        help_text="The suite's media block has itself shown the key on file."
    )
    confirmed_since = serializers.DateTimeField(help_text="It has shown that key at this time or later.")
    unconfirmed_since = serializers.DateTimeField(
        help_text="It has not shown that key since this time, if ever."
    )
    serial = serializers.CharField(help_text="Of a device.")
    thumbprint = serializers.CharField(
        trim_whitespace=False, help_text="Of a device's certificate, or of its key."
    )
    expires_before = serializers.DateField(help_text="A device's chain ends before this day begins in UTC.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "ready" in attrs or "state" in attrs:
            states = {State(attrs["state"])} if "state" in attrs else set(State)
            if "ready" in attrs:
                states = {state for state in states if (state is not State.NOT_READY) == attrs["ready"]}
            attrs |= {"states": states, "judge": Judge(actor_of(self.context["request"]))}
        return attrs

    def validate_country(self, text: str) -> str:
        if code := values.country_code(text):
            return code
        raise serializers.ValidationError("This is not an ISO 3166 country code, such as FR.")

    def validate_thumbprint(self, text: str) -> str:
        if values.is_thumbprint(text.replace(" ", "+")):
            return text
        raise serializers.ValidationError("A thumbprint is 28 characters of base64, ending in =.")


class FacilityQuery(Filters, PageQuery):
    archived = serializers.BooleanField(help_text="Those of archived facilities instead.")


class _RowQuery(FacilityQuery):
    retired = serializers.BooleanField(help_text="Retired ones instead.")


class AuditoriumQuery(_RowQuery):
    name = serializers.CharField(help_text="The auditorium's number or name.")


class SuiteQuery(_RowQuery):
    auditorium = serializers.UUIDField(help_text="Our ID of the auditorium.")


class DeviceQuery(SuiteQuery):
    suite = serializers.UUIDField(help_text="Our ID of the suite.")
    type = serializers.CharField(help_text="Such as SM or PR.")


def _whether(condition: Callable[[], Any]) -> Callable[[bool], Q]:
    return lambda wanted: Q(condition()) if wanted else ~Q(condition())


def _is(pk: UUID) -> Q:
    return Q(pk=pk)


# For each kind of row, the parameters that speak of it.
_CONDITIONS: dict[str, dict[str, Callable[[Any], Q]]] = {
    "facility": {
        "facility": _is,
        "facility_id": has_id,
        "alternate_id": has_alternate_id,
        "search": has_words,
        "country": in_country,
        "circuit": in_circuit,
    },
    "auditorium": {
        "auditorium": _is,
        "name": lambda name: Q(name=name),
        "has_4k": _whether(capabilities.has_4k),
        "has_3d": _whether(capabilities.has_3d),
        "audio_format": capabilities.has_audio_format,
        "has_closed_captions": _whether(capabilities.has_closed_captions),
        "has_narration": _whether(capabilities.has_narration),
        "has_hearing_assistance": _whether(capabilities.has_hearing_assistance),
    },
    "suite": {
        "suite": _is,
        "confirmed": _whether(is_confirmed),
        "confirmed_since": is_confirmed,
        "unconfirmed_since": lambda moment: ~is_confirmed(moment),
    },
    "device": {
        "type": lambda kind: Q(type=kind),
        "serial": has_serial,
        "thumbprint": has_thumbprint,
        "expires_before": lambda day: expires_before(start_of(day)),
    },
}


def wanted_by(query: dict[str, Any]) -> Wanted:
    wanted = dict.fromkeys(_CONDITIONS, Q())
    for kind, conditions in _CONDITIONS.items():
        for name in filter(query.__contains__, conditions):
            wanted[kind] &= conditions[name](query[name])
    if "states" in query:
        wanted["suite"] &= query["judge"].suites(*query["states"])
    return Wanted(**wanted, or_no_suite=State.NOT_READY in query.get("states", ()) and "suite" not in query)
