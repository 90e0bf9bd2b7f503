from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, actor_of
from devices.readiness import bare_auditoriums, current_suites
from facilities.models import Auditorium
from flmcore.batches import batched
from kdms.api.targets import TargetSerializer
from kdms.lookups.lines import LONGEST, MOST_LINES, Line
from kdms.lookups.memory import remember_correction
from kdms.lookups.resolving import Outcome, resolve
from kdms.models.booking import books
from kdms.targets import targets_for
from plumbing.api.compression import Compressed
from plumbing.api.queries import read_query
from plumbing.api.serializers import StrictSerializer, validated

_BATCH = 500
_MOST_TARGETS = 2 * MOST_LINES


def _text(help_text: str) -> serializers.CharField:
    return serializers.CharField(
        required=False, allow_blank=True, allow_null=True, max_length=LONGEST, help_text=help_text
    )


class LineSerializer(StrictSerializer[Any]):
    cinema = _text("Its name.")
    city = _text("Perhaps with a province or a country’s code after a comma.")
    screen = _text("Its number or name.")
    code = _text("Your own for the cinema, or one of its IDs.")


def line_in(sent: dict[str, Any]) -> Line:
    return Line(*(sent.get(name) or "" for name in ("cinema", "city", "screen", "code")))


class LookupLineSerializer(LineSerializer):
    means = serializers.UUIDField(
        required=False, help_text="A correction, to be remembered: our ID of the auditorium or of its suite."
    )


class LookupsSerializer(StrictSerializer[Any]):
    screens = serializers.ListField(child=LookupLineSerializer(), max_length=MOST_LINES)


class SuggestionSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField(source="auditorium", help_text="Of the auditorium, for `means`.")
    facility_name = serializers.CharField(source="cinema.name")
    city = serializers.CharField(source="cinema.city")
    auditorium = serializers.CharField(source="name")


class LookupSerializer(serializers.Serializer[Any]):
    match = serializers.ChoiceField([each.value for each in Outcome])
    reason = serializers.CharField()
    near = serializers.BooleanField(help_text="It is one screen, whose cinema is spelt otherwise.")
    targets = TargetSerializer(many=True, help_text="One for each suite of the screen, or of the several.")
    suggestions = SuggestionSerializer(many=True, help_text="With none: what may have been meant.")


class LookupResultsSerializer(serializers.Serializer[Any]):
    results = LookupSerializer(many=True)
    next = serializers.URLField(allow_null=True, help_text="Always null.")


class LookupsView(Compressed):
    permission_classes = [IsAuthenticated]

    @extend_schema(request=LookupsSerializer, responses=LookupResultsSerializer)
    def post(self, request: Request) -> Response:
        """Which screen each line of a booking list means.

        Any token may ask. A distributor's write token also has its codes and corrections remembered.
        """
        read_query(request)
        actor, sent = actor_of(request), validated(LookupsSerializer(data=request.data))["screens"]
        _correct(sent, actor)
        found = resolve([line_in(each) for each in sent], actor, learn=True)
        meant = [() if each.match is Outcome.NONE else each.candidates for each in found]
        if sum(map(len, meant)) > _MOST_TARGETS:
            raise serializers.ValidationError(
                {"screens": ["These fit too many screens. Send fewer at once."]}
            )
        targets = _targets({room.auditorium for rooms in meant for room in rooms}, actor)
        suggestion = SuggestionSerializer()
        results = [
            {
                "match": each.match,
                "reason": each.reason,
                "near": each.is_near,
                "targets": [target for room in rooms for target in targets[room.auditorium]],
                "suggestions": [] if rooms else list(map(suggestion.to_representation, each.candidates[:50])),
            }
            for each, rooms in zip(found, meant, strict=True)
        ]
        return Response({"results": results, "next": None})


def _correct(sent: Sequence[dict[str, Any]], actor: Actor) -> None:
    corrections = {index: each for index, each in enumerate(sent) if "means" in each}
    if not corrections:
        return
    if not books(actor):
        raise PermissionDenied("Only a distributor's write token has corrections remembered.")
    rooms = Auditorium.objects.visible_to(actor).filter(retired_at=None)
    with transaction.atomic():
        for index, each in corrections.items():
            room = rooms.filter(pk=each["means"]).first() or rooms.filter(suites=each["means"]).first()
            if room is None:
                fault = {index: {"means": ["This is no auditorium or suite that you can see."]}}
                raise serializers.ValidationError({"screens": fault})
            remember_correction(actor, line_in(each), room)


def _targets(auditoriums: Collection[UUID], actor: Actor) -> dict[UUID, list[Any]]:
    targets, serializer = defaultdict(list), TargetSerializer()
    for batch in batched(sorted(auditoriums), _BATCH):
        suites, bare = current_suites(actor), bare_auditoriums(actor)
        for target in targets_for([*suites.filter(auditorium__in=batch), *bare.filter(pk__in=batch)], actor):
            targets[target.readiness.auditorium.pk].append(serializer.to_representation(target))
    return targets
