from functools import cached_property
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from devices import models
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.trust import Trust
from facilities.api.serializers import part_serializer


class DeviceSerializer(serializers.ModelSerializer[models.Device]):
    facility_id = serializers.CharField(source="facility.identifier", read_only=True)
    place = serializers.ChoiceField(["suite", "auditorium", "facility", "unassigned"], read_only=True)
    components = part_serializer(models.Component)
    watermarks = part_serializer(models.Watermark)
    forensic_marks = part_serializer(models.ForensicMark)
    certificate = serializers.SerializerMethodField(
        help_text="The one that KDMs are made for, or that they list."
    )

    class Meta:
        model = models.Device
        fields = "__all__"

    @cached_property
    def _trust(self) -> Trust:
        return Trust.load()

    @extend_schema_field(CertificateSerializer(allow_null=True))
    def get_certificate(self, device: models.Device) -> dict[str, Any] | None:
        held = next(
            (row for row in device.certificates.all() if row.is_recipient and not row.retired_at), None
        )
        facts = CertificateFacts.of_stored(held, self._trust.findings(held, timezone.now()) if held else ())
        return self._certificates.to_representation(facts) if facts else None

    @cached_property
    def _certificates(self) -> CertificateSerializer:
        return CertificateSerializer()


class HeldCertificateSerializer(CertificateSerializer):
    """A certificate that a device holds or once held."""

    is_recipient = serializers.BooleanField(source="held.is_recipient")
    added_at = serializers.DateTimeField(source="held.added_at")
    retired_at = serializers.DateTimeField(source="held.retired_at", allow_null=True)
