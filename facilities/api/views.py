from django.db.models import QuerySet
from django_filters import rest_framework as filters

from facilities.api.base import InventoryViewSet
from facilities.api.filters import FacilityIDFilter, GoneFilter
from facilities.api.serializers import AuditoriumSerializer, FacilitySerializer, SuiteSerializer
from facilities.lookup import has_words
from facilities.models import Auditorium, DeliveryMethod, Facility, Suite


class FacilityFilter(filters.FilterSet):  # type: ignore[misc]
    facility_id = FacilityIDFilter("pk")
    search = filters.CharFilter(method="find", help_text="Words of the name, circuit, city or IDs.")
    archived = GoneFilter("archived_at")

    def find(self, rows: QuerySet[Facility], name: str, value: str) -> QuerySet[Facility]:
        return rows.filter(has_words(value))


class FacilityViewSet(InventoryViewSet[Facility]):
    queryset = Facility.objects.prefetch_related(
        *Facility.parts, *(f"delivery_methods__{name}" for name in DeliveryMethod.parts)
    )
    serializer_class = FacilitySerializer
    filterset_class = FacilityFilter


class AuditoriumFilter(filters.FilterSet):  # type: ignore[misc]
    facility = filters.UUIDFilter()
    facility_id = FacilityIDFilter("facility")
    name = filters.CharFilter()
    retired = GoneFilter("retired_at")


class AuditoriumViewSet(InventoryViewSet[Auditorium]):
    queryset = Auditorium.objects.select_related("facility").prefetch_related(*Auditorium.parts)
    serializer_class = AuditoriumSerializer
    filterset_class = AuditoriumFilter


class SuiteFilter(filters.FilterSet):  # type: ignore[misc]
    facility = filters.UUIDFilter("auditorium__facility")
    facility_id = FacilityIDFilter("auditorium__facility")
    auditorium = filters.UUIDFilter()
    retired = GoneFilter("retired_at")


class SuiteViewSet(InventoryViewSet[Suite]):
    queryset = Suite.objects.select_related("auditorium__facility")
    serializer_class = SuiteSerializer
    filterset_class = SuiteFilter
