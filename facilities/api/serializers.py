from typing import Any

from rest_framework import serializers

from facilities import models


def part_serializer(model: type[Any]) -> Any:
    """A list of a small model's rows. They have no IDs of their own, and their order is that of the list."""
    hidden = [
        field.name
        for field in model._meta.concrete_fields
        if field.is_relation or field.name in ("id", "position")
    ]
    members = {name: part_serializer(getattr(model, name).rel.related_model) for name in model.parts}
    meta = type("Meta", (), {"model": model, "exclude": hidden})
    serializer = type(
        f"{model.__name__}Serializer", (serializers.ModelSerializer,), {"Meta": meta, **members}
    )
    return serializer(many=True, required=False)


class FacilitySerializer(serializers.ModelSerializer[models.Facility]):
    facility_id = serializers.CharField(source="identifier")
    alternate_ids = serializers.SlugRelatedField[models.AlternateID]("identifier", many=True, read_only=True)
    contacts = part_serializer(models.Contact)
    addresses = part_serializer(models.Address)
    delivery_methods = part_serializer(models.DeliveryMethod)

    class Meta:
        model = models.Facility
        exclude = ["identifier", "organisation", "search_text", "mirrored_from"]


class AuditoriumSerializer(serializers.ModelSerializer[models.Auditorium]):
    facility_id = serializers.CharField(source="facility.identifier", read_only=True)
    audio_formats = part_serializer(models.AudioFormat)

    class Meta:
        model = models.Auditorium
        fields = "__all__"


class SuiteSerializer(serializers.ModelSerializer[models.Suite]):
    facility = serializers.UUIDField(source="auditorium.facility_id", read_only=True)
    facility_id = serializers.CharField(source="auditorium.facility.identifier", read_only=True)

    class Meta:
        model = models.Suite
        fields = "__all__"
