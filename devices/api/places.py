"""Facilities, auditoriums and suites. They are in this app because they are found by the devices in them."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from devices.api.filters import AuditoriumQuery, FacilityQuery, SuiteQuery, wanted_by
from devices.precedence import earlier_first
from facilities.api.base import InventoryViewSet, M
from facilities.api.serializers import AuditoriumSerializer, FacilitySerializer, SuiteSerializer
from facilities.archive import archive, unarchive
from facilities.models import Auditorium, DeliveryMethod, Facility, Suite


def in_state(query: dict[str, Any], facility: str) -> Q:
    """Lists hold what is in use, and with `retired` or `archived` what is not."""
    archived = Q(**{f"{facility}__archived_at__isnull": not query.get("archived")})
    return archived & Q(retired_at__isnull=not query.get("retired"))


class FoundByDevice(InventoryViewSet[M]):
    def arranged(self, page: Sequence[M]) -> Sequence[M]:
        return earlier_first(page, self.query.get("thumbprint"), lambda row: row.owning_facility())


class FacilityViewSet(FoundByDevice[Facility]):
    queryset = Facility.objects.select_related("organisation").prefetch_related(
        *Facility.parts, *(f"delivery_methods__{name}" for name in DeliveryMethod.parts)
    )
    serializer_class = FacilitySerializer
    queries = InventoryViewSet.queries | {"list": FacilityQuery}

    @extend_schema(parameters=[FacilityQuery])
    def list(self, request: Request) -> Response:
        """The facilities that you may see. Filters on screens must all hold of one screen."""
        in_use = Q(archived_at__isnull=not self.query.get("archived"))
        return self.listing(in_use & wanted_by(self.query).facilities())

    def unstamped(self, row: Facility) -> object:
        return row.archived_at

    def new_row(self, values: dict[str, Any]) -> Facility:
        return Facility(organisation_id=actor_of(self.request).organisation_id)

    def withdraw(self, row: Facility) -> None:
        archive(row)

    def bring_back(self, row: Facility) -> None:
        unarchive(row)


class AuditoriumViewSet(FoundByDevice[Auditorium]):
    queryset = Auditorium.objects.select_related("facility").prefetch_related(*Auditorium.parts)
    serializer_class = AuditoriumSerializer
    queries = InventoryViewSet.queries | {"list": AuditoriumQuery}

    @extend_schema(parameters=[AuditoriumQuery])
    def list(self, request: Request) -> Response:
        """The auditoriums that you may see."""
        return self.listing(in_state(self.query, "facility") & wanted_by(self.query).auditoriums())


class SuiteViewSet(FoundByDevice[Suite]):
    queryset = Suite.objects.select_related("auditorium__facility")
    serializer_class = SuiteSerializer
    queries = InventoryViewSet.queries | {"list": SuiteQuery}

    @extend_schema(parameters=[SuiteQuery])
    def list(self, request: Request) -> Response:
        """The suites that you may see. `kdm-targets` gives them with their certificates."""
        return self.listing(in_state(self.query, "auditorium__facility") & wanted_by(self.query).suites())
