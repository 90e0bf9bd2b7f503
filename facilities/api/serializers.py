from typing import Any, cast

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from drf_spectacular.utils import OpenApiExample, extend_schema_field, extend_schema_serializer
from rest_framework import serializers

from accounts.api.organisations import OrganisationSerializer
from facilities import models
from facilities.api.rows import RowSerializer, part_serializer
from facilities.api.zones import ZoneFields
from facilities.identity import change_id
from facilities.namesakes import second_spellings
from plumbing.api.serializers import FindingSerializer, reason_field

EXAMPLE_ID = "01936f2e-7c40-7a11-8f3b-5d2c9e4a6b70"


class AlternateIDs(serializers.ListField):
    child = serializers.CharField(allow_blank=True, trim_whitespace=False)

    def to_representation(self, data: Any) -> list[str]:
        return [row.identifier for row in data.all()]

    def to_internal_value(self, data: Any) -> list[dict[str, str]]:
        return [{"identifier": identifier} for identifier in super().to_internal_value(data)]


@extend_schema_serializer(
    examples=[
        OpenApiExample(
            "A cinema",
            request_only=True,
            value={
                "name": "Odeum",
                "circuit": "Riverside",
                "time_zone": "Europe/Berlin",
                "alternate_ids": ["urn:example:booking:7"],
                "addresses": [{"kind": "physical", "street": "Uferweg 1", "city": "Köln", "country": "DE"}],
                "contacts": [{"name": "Booth", "email": "booth@example.com"}],
                "delivery_methods": [{"purpose": "kdm", "emails": [{"address": "keys@example.com"}]}],
                "reason": "Opens in May",
            },
        )
    ]
)
class FacilitySerializer(ZoneFields, RowSerializer[models.Facility]):
    facility_id = serializers.CharField(
        source="identifier",
        required=False,
        allow_blank=True,
        trim_whitespace=False,
        help_text="The FLM's FacilityID. Leave it out and one is made. Only a PATCH changes it, and the old one "
        "becomes an alternate.",
    )
    organisation = OrganisationSerializer(read_only=True, help_text="The exhibitor that owns it.")
    is_mirrored = serializers.BooleanField(
        source="mirrored_from", read_only=True, help_text="Copied from a feed, and so read-only."
    )
    alternate_ids = AlternateIDs(required=False)
    contacts = part_serializer(models.Contact)
    addresses = part_serializer(models.Address)
    delivery_methods = part_serializer(models.DeliveryMethod)
    reason = reason_field()

    owner = "organisation"

    class Meta:
        model = models.Facility
        exclude = [
            "identifier",
            "search_text",
            "equipment_text",
            "sort_key",
            "edition",
            "mirrored_from",
            "contest",
        ]

    def write(self, row: models.Facility) -> None:
        # Not by PUT, or a program that still holds the old ID would put it back unawares.
        identifier = self.validated_data.pop("identifier", None) if self.partial else None
        super().write(row)
        if identifier is not None:
            try:
                change_id(row, identifier)
            except ValidationError as fault:
                raise serializers.ValidationError({"facility_id": fault.messages}) from fault

    def renamed(self, row: models.Facility, faults: dict[Any, Any]) -> dict[Any, Any]:
        if listed := faults.get("alternate_ids"):
            faults["alternate_ids"] = {index: fault["identifier"] for index, fault in listed.items()}
        return super().renamed(row, faults)


@extend_schema_serializer(
    examples=[
        OpenApiExample(
            "A screen",
            request_only=True,
            value={
                "facility": EXAMPLE_ID,
                "name": "3",
                "seating_capacity": 240,
                "audio_formats": [{"name": "71"}],
            },
        )
    ]
)
class AuditoriumSerializer(RowSerializer[models.Auditorium]):
    facility_id = serializers.CharField(source="facility.identifier", read_only=True)
    audio_formats = part_serializer(models.AudioFormat)
    findings = serializers.SerializerMethodField(help_text="That another has this name in another spelling.")
    reason = reason_field()

    owner = "facility"

    class Meta:
        model = models.Auditorium
        exclude = ["sort_key"]

    @extend_schema_field(FindingSerializer(many=True))
    def get_findings(self, room: models.Auditorium) -> list[dict[str, Any]]:
        found = cast(dict[str, Any], self.context).setdefault("second_spellings", {})
        if room.pk not in found:
            page = getattr(self.parent, "instance", None)  # one query serves a whole list
            found |= second_spellings(page if isinstance(page, list) else [room])
        return [finding.as_json() for finding in found[room.pk]]


@extend_schema_serializer(examples=[OpenApiExample("A suite", {"auditorium": EXAMPLE_ID}, request_only=True)])
class SuiteSerializer(RowSerializer[models.Suite]):
    facility = serializers.UUIDField(source="auditorium.facility_id", read_only=True)
    facility_id = serializers.CharField(source="auditorium.facility.identifier", read_only=True)
    reason = reason_field()

    owner = "auditorium"

    class Meta:
        model = models.Suite
        fields = "__all__"

    def renamed(self, row: models.Suite, faults: dict[Any, Any]) -> dict[Any, Any]:
        return {"auditorium" if name == NON_FIELD_ERRORS else name: fault for name, fault in faults.items()}
