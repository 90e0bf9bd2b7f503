"""How cinemas take their keys and films, as plain data in the shape that `facilities/` gives it."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any
from uuid import UUID

from facilities.api.parts import columns_of
from facilities.models import DeliveryMethod, Facility

Method = dict[str, Any]


def delivery_methods_of(facilities: Collection[Facility]) -> dict[UUID, list[Method]]:
    """A query for each kind of route, and no model instance: a page of targets may span 500 cinemas."""
    methods, of_cinema = {}, defaultdict(list)
    rows = DeliveryMethod.objects.filter(facility__in=facilities)
    for method in rows.values("pk", "facility", *columns_of(DeliveryMethod)):
        method |= {name: [] for name in DeliveryMethod.parts}
        methods[method.pop("pk")] = method
        of_cinema[method.pop("facility")].append(method)
    for name in DeliveryMethod.parts:
        model = getattr(DeliveryMethod, name).rel.related_model
        for route in model.objects.filter(method__in=methods).values("method", *columns_of(model)):
            methods[route.pop("method")][name].append(route)
    return of_cinema


def kdm_emails(methods: list[Method]) -> list[str]:
    for_keys = (method for method in methods if method["purpose"] == DeliveryMethod.Purpose.KDM)
    return list(dict.fromkeys(email["address"] for method in for_keys for email in method["emails"]))
