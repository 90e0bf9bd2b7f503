from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from facilities.changes import Source
from facilities.models import Facility
from flm_export.api.imports import OutcomeSerializer
from flm_export.importing.doubles import Sharing, merge_cinemas
from plumbing.api.queries import read_query
from plumbing.api.serializers import ReasonSerializer, validated


class MergeSerializer(ReasonSerializer):
    double = serializers.UUIDField(help_text="Our ID of the facility to take in, which is then archived.")
    sharing = serializers.ChoiceField(
        list(Sharing),
        required=False,
        help_text="Needed where the two are shared differently. `kept`: those who see this facility see the "
        "result. `both`: so do those who see the other, which only an owner may decide.",
    )
    dry_run = serializers.BooleanField(default=False, help_text="Only say what would change.")


class MergeView(APIView):
    @extend_schema(request=MergeSerializer, responses=OutcomeSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Take in another record of the same cinema. Its FacilityID becomes an alternate of this one."""
        read_query(request)
        actor = actor_of(request)
        facilities = Facility.objects.visible_to(actor)
        kept = get_object_or_404(facilities, pk=id)
        given = validated(MergeSerializer(data=request.data))
        double = facilities.filter(pk=given.pop("double")).first()
        if double is None:
            raise serializers.ValidationError({"double": ["There is no such facility."]})
        return Response(merge_cinemas(kept, double, actor, Source.API, **given).as_json())
