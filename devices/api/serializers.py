from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.utils import timezone
from drf_spectacular.utils import OpenApiExample, extend_schema_serializer
from rest_framework import serializers

from accounts.actors import actor_of
from devices import models
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.models.certificate import recipients_of
from devices.trust import Trust
from facilities.api.parts import entries_of
from facilities.api.rows import RowSerializer, part_serializer
from facilities.api.serializers import EXAMPLE_ID
from plumbing.api.plain import writer_of
from plumbing.api.serializers import ReasonSerializer, reason_field


class DeviceList(serializers.ListSerializer[models.Device]):
    def to_representation(self, data: Any) -> list[Any]:
        return _shown(list(data), self.context)


@extend_schema_serializer(
    examples=[
        OpenApiExample(
            "A media block",
            request_only=True,
            value={
                "suite": EXAMPLE_ID,
                "type": "SM",
                "manufacturer": "Acme",
                "model": "IMB-2",
                "serial": "004711",
                "components": [{"kind": "Firmware", "description": "Security firmware", "version": "2.1"}],
            },
        )
    ]
)
class DeviceSerializer(RowSerializer[models.Device]):
    facility_id = serializers.CharField(source="facility.identifier", read_only=True)
    place = serializers.ChoiceField(["suite", "auditorium", "facility", "unassigned"], read_only=True)
    components = part_serializer(models.Component)
    watermarks = part_serializer(models.Watermark)
    forensic_marks = part_serializer(models.ForensicMark)
    certificate = CertificateSerializer(
        read_only=True, allow_null=True, help_text="The one that KDMs are made for, or that they list."
    )
    reason = reason_field()

    owner = "facility"

    class Meta:
        model = models.Device
        list_serializer_class = DeviceList
        exclude = ["origin"]
        extra_kwargs = {"facility": {"required": False, "help_text": "Follows from the suite or auditorium."}}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """The narrowest place that is named settles those that are left out."""
        if suite := attrs.get("suite"):
            attrs.setdefault("auditorium", suite.auditorium)
        if auditorium := attrs.get("auditorium"):
            attrs.setdefault("is_unassigned", False)
        if self.instance is None and "facility" not in attrs:
            if not (place := suite or auditorium):
                raise serializers.ValidationError(
                    {"facility": ["Give a facility, an auditorium or a suite."]}
                )
            attrs["facility"] = place.owning_facility()
        if "auditorium" in attrs and auditorium is None:
            attrs.setdefault("suite", None)
        return super().validate(attrs)

    def renamed(self, row: models.Device, faults: dict[Any, Any]) -> dict[Any, Any]:
        """The model's rules that name no field are all about where the device stands."""
        place = "is_unassigned" if row.is_unassigned else "suite" if row.suite_id else "auditorium"
        return {place if name == NON_FIELD_ERRORS else name: fault for name, fault in faults.items()}

    def to_representation(self, instance: models.Device) -> dict[str, Any]:
        return _shown([instance], self.context)[0]


def _shown(devices: Sequence[models.Device], context: Mapping[str, Any]) -> list[dict[str, Any]]:
    """In a number of queries that does not depend on how many."""
    keys, request = [device.pk for device in devices], context.get("request")
    lists = {name: entries_of(models.Device, name, keys) for name in models.Device.parts}
    held, trust, now = recipients_of(keys), Trust.load(actor_of(request) if request else None), timezone.now()
    trust.study(held.values())
    write_columns = writer_of(DeviceSerializer, without=(*lists, "certificate"))
    write_certificate = writer_of(CertificateSerializer)

    def shown(device: models.Device) -> dict[str, Any]:
        row = held.get(device.pk)
        facts = CertificateFacts.of_stored(row, trust.findings(row, now)) if row else None
        parts = {name: entries[device.pk] for name, entries in lists.items()}
        return write_columns(device) | parts | {"certificate": facts and write_certificate(facts)}

    return [shown(device) for device in devices]


class HeldCertificateSerializer(CertificateSerializer):
    """A certificate that a device holds or once held."""

    is_recipient = serializers.BooleanField(source="held.is_recipient")
    added_at = serializers.DateTimeField(source="held.added_at")
    retired_at = serializers.DateTimeField(source="held.retired_at", allow_null=True)


class RecipientSerializer(ReasonSerializer):
    certificate_thumbprint = serializers.CharField(help_text="Of a leaf that the device now holds.")
