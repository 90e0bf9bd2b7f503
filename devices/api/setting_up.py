"""A new facility in one request."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import PermissionDenied
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of, may_add_cinemas
from devices.pki.files import read_certificates
from devices.pki.serials import serial_key
from devices.pki.units import Unit, listed, possible_serials
from devices.setting_up import Site, set_up, units_of
from facilities.api.serializers import FacilitySerializer
from facilities.changes import Source
from facilities.models import Facility
from plumbing.api.queries import read_query
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class SetUpSerializer(StrictSerializer[Any]):
    name = serializers.CharField()
    street = serializers.CharField(required=False)
    city = serializers.CharField()
    province = serializers.CharField(required=False)
    country = serializers.CharField(help_text="An ISO 3166 code, such as FR.")
    time_zone = serializers.CharField(
        required=False, help_text="Needed only where the address leaves it open."
    )
    kdm_email = serializers.EmailField(required=False)
    file = serializers.ListField(child=serializers.FileField(), help_text="Certificates or makers' zips.")
    unit = serializers.ListField(
        child=serializers.RegexField("^[^:]+:"),
        help_text="For each unit, its serial or thumbprint, a colon and its screen: `400201:1`. No screen for a spare.",
    )


class SetUpOutcomeSerializer(serializers.Serializer[Any]):
    facility = FacilitySerializer()
    findings = FindingSerializer(many=True)


class SetUpView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=SetUpSerializer, responses={201: SetUpOutcomeSerializer})
    def post(self, request: Request) -> Response:
        """Add a facility with its screens. Each unit's maker, model, serial and type come from its certificate."""
        read_query(request)
        actor = actor_of(request)
        if not may_add_cinemas(actor):
            raise PermissionDenied("This token cannot add a facility.")
        given = validated(SetUpSerializer(data=request.data))
        files = [read_certificates(file) for file in given.pop("file")]
        screens = _screens(units_of(files), given.pop("unit"))
        facility = Facility(organisation_id=actor.organisation_id)
        findings = set_up(facility, Site(**given), screens, actor, Source.API)
        outcome = {
            "facility": facility,
            "findings": [*(f for file in files for f in file.findings), *findings],
        }
        return Response(
            SetUpOutcomeSerializer(outcome, context={"request": request}).data, status.HTTP_201_CREATED
        )


def _screens(units: list[Unit], wishes: list[str]) -> dict[Unit, str]:
    screens = {}
    for mark, _colon, screen in (wish.partition(":") for wish in wishes):
        meant = [
            u for u in units if mark in u.leaf.thumbprints or serial_key(mark) in possible_serials(u.leaf)
        ]
        if len(meant) != 1 or meant[0] in screens:
            message = f"“{mark[:100]}” must name one unit of the files, once. They hold: {listed(units)}."
            raise serializers.ValidationError({"unit": [message]})
        screens[meant[0]] = screen
    if left := [unit for unit in units if unit not in screens]:
        raise serializers.ValidationError({"unit": [f"Say where these are too: {listed(left)}."]})
    return screens
