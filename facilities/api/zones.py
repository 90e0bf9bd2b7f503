from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from facilities.models import Facility
from facilities.zones import place_of
from flmcore.zones import propose_zones, zone_findings
from plumbing.api.serializers import FindingSerializer


class ZoneFields(serializers.Serializer[Facility]):
    time_zone_findings = serializers.SerializerMethodField(
        help_text="Warnings of a zone by which keys would open at the wrong hour."
    )
    proposed_time_zones = serializers.SerializerMethodField(
        help_text="Those in which the physical address may lie, the likeliest first."
    )

    @extend_schema_field(FindingSerializer(many=True))
    def get_time_zone_findings(self, facility: Facility) -> list[dict[str, Any]]:
        return [finding.as_json() for finding in zone_findings(facility.time_zone, *place_of(facility))]

    def get_proposed_time_zones(self, facility: Facility) -> list[str]:
        return propose_zones(*place_of(facility))
