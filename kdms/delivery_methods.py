"""How cinemas take their keys and films, as plain data in the shape that `facilities/` gives it."""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from facilities.api.parts import entries_of
from facilities.models import DeliveryMethod, Facility

Method = dict[str, Any]


def delivery_methods_of(facilities: Collection[Facility]) -> dict[UUID, list[Method]]:
    return entries_of(Facility, "delivery_methods", {facility.pk for facility in facilities})


def kdm_emails(methods: list[Method]) -> list[str]:
    for_keys = (method for method in methods if method["purpose"] == DeliveryMethod.Purpose.KDM)
    return list(dict.fromkeys(email["address"] for method in for_keys for email in method["emails"]))
