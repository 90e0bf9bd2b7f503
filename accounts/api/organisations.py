from rest_framework import serializers

from accounts.models import Organisation


class OrganisationSerializer(serializers.Serializer[Organisation]):
    """Whose a row is."""

    slug = serializers.CharField(read_only=True)
    name = serializers.CharField(read_only=True)
