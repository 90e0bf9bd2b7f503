"""Spares, repair, and a unit's history."""

from typing import Any, cast
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from accounts.api.organisations import OrganisationSerializer
from devices import booth, spares
from devices.api.own_device import own_device
from devices.api.serializers import DeviceSerializer
from devices.history import Entry, history_of
from devices.models import Device
from devices.pki.files import read_certificates
from devices.setting_up import units_of
from devices.spares import To
from facilities.api.references import Reference
from facilities.changes import Source
from facilities.models import Auditorium, Facility, Suite
from facilities.sharing import distributors_of
from plumbing.api.queries import PageQuery, read_query
from plumbing.api.serializers import ReasonSerializer, UploadSerializer, validated

_WAYS_OUT = [To.SHELF.value, To.REPAIR.value, To.RETIRED.value]


class SparesQuery(PageQuery):
    facility = serializers.UUIDField(help_text="Our ID of the facility.")
    type = serializers.CharField(help_text="Such as SM or PR.")
    custody = serializers.ChoiceField(_WAYS_OUT[:2])


class NewSparesSerializer(UploadSerializer):
    facility = Reference(Facility, help_text="Whose shelf.")


class AddedSparesSerializer(serializers.Serializer[Any]):
    results = DeviceSerializer(many=True)


class TakeOutSerializer(ReasonSerializer):
    goes_to = serializers.ChoiceField(_WAYS_OUT)
    facility = Reference(Facility, required=False, help_text="Whose shelf, if not its own facility's.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "facility" in attrs and attrs["goes_to"] != To.SHELF:
            raise serializers.ValidationError(
                {"facility": ["Give this only for a unit that goes to a shelf."]}
            )
        return attrs


class PutInSerializer(ReasonSerializer):
    replaces = Reference(Device, required=False, help_text="The device in whose place it goes.")
    suite = Reference(Suite, required=False)
    auditorium = Reference(Auditorium, required=False, help_text="For a device outside any suite.")
    facility = Reference(Facility, required=False, help_text="For a device of the facility as a whole.")
    goes_to = serializers.ChoiceField(
        _WAYS_OUT, default=To.SHELF.value, help_text="Of the one that it replaces."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        named = [attrs[name] for name in ("replaces", "suite", "auditorium", "facility") if name in attrs]
        if len(named) != 1:
            raise serializers.ValidationError("Give one of replaces, suite, auditorium and facility.")
        return attrs | {"place": spares.place_of(named[0]) if "replaces" in attrs else named[0]}


class MovedSerializer(serializers.Serializer[Any]):
    device = DeviceSerializer(help_text="In another facility, the unit has another `id`.")
    told = OrganisationSerializer(many=True, help_text="The distributors who see a change.")


class UnitEventSerializer(serializers.Serializer[Entry]):
    at = serializers.DateTimeField()
    event = serializers.CharField(help_text="filed, certificate, service, shelf, repair or retired.")
    description = serializers.CharField()
    place = serializers.CharField()
    author = serializers.CharField()
    reason = serializers.CharField()


class UnitHistorySerializer(serializers.Serializer[Any]):
    results = UnitEventSerializer(many=True)


class SparesView(generics.GenericAPIView[Device]):
    queryset = Device.objects.none()
    serializer_class = DeviceSerializer
    parser_classes = [MultiPartParser]

    @extend_schema(parameters=[SparesQuery], responses=DeviceSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your units that are on a shelf or away for repair."""
        query = read_query(request, SparesQuery)
        wanted = {name: query[name] for name in ("facility", "type", "custody") if name in query}
        rows = spares.spares(actor_of(request)).filter(**wanted)
        page = self.paginate_queryset(cast(Any, rows))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=NewSparesSerializer, responses={201: AddedSparesSerializer})
    def post(self, request: Request) -> Response:
        """Put every unit of a certificate file or a maker's zip on a facility's shelf."""
        read_query(request)
        given = validated(NewSparesSerializer(data=request.data, context={"request": request}))
        units = units_of([read_certificates(given["file"])])
        with spares.moving([given["facility"]], actor_of(request), Source.API, given["reason"]):
            added = [spares.add_spare(unit, given["facility"]) for unit in units]
        return Response({"results": self.get_serializer(added, many=True).data}, status.HTTP_201_CREATED)


class TakeOutView(APIView):
    @extend_schema(request=TakeOutSerializer, responses=MovedSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Send a unit to a shelf, to repair or into retirement. It leaves the FLM."""
        device = own_device(request, id)
        given = validated(TakeOutSerializer(data=request.data, context={"request": request}))
        shelf, changed = (
            given.get("facility", device.facility),
            None if device.retired_at else device.facility,
        )
        with spares.moving([device.facility, shelf], actor_of(request), Source.API, given.get("reason", "")):
            device = spares.take_out(device, given["goes_to"], shelf)
        return _moved(request, device, changed)


class PutInView(APIView):
    @extend_schema(request=PutInSerializer, responses=MovedSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Put a spare, repaired or retired unit in service, in any of your facilities, with its certificates."""
        device = own_device(request, id)
        given = validated(PutInSerializer(data=request.data, context={"request": request}))
        place, old = given["place"], given.get("replaces")
        facility = place.owning_facility()
        if old and old.type != device.type:
            raise serializers.ValidationError({"replaces": ["That is another kind of device."]})
        if (
            device.is_security_manager
            and isinstance(place, Suite)
            and not old
            and booth.media_block_of(place)
        ):
            raise serializers.ValidationError({"suite": ["It has a media block. Name that in `replaces`."]})
        with spares.moving(
            [device.facility, facility], actor_of(request), Source.API, given.get("reason", "")
        ):
            device, _findings = spares.put_in(device, place, old, given["goes_to"])
        return _moved(request, device, facility)


class UnitHistoryView(APIView):
    @extend_schema(responses=UnitHistorySerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Where the unit has been, in all of your facilities, newest first."""
        entries = history_of(own_device(request, id), actor_of(request))
        return Response(UnitHistorySerializer({"results": entries}).data)


def _moved(request: Request, device: Device, changed: Facility | None) -> Response:
    moved = {"device": device, "told": distributors_of(changed) if changed else []}
    return Response(MovedSerializer(moved, context={"request": request}).data)
