"""Filters that several lists share."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters

from facilities.lookup import with_id


class StrictBooleanFilter(filters.TypedChoiceFilter):  # type: ignore[misc]
    """django-filter's own passes over a value that it does not know, and so would answer another question."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        spellings = {"true": True, "True": True, "1": True, "false": False, "False": False, "0": False}
        super().__init__(*args, choices=[(text, text) for text in spellings], coerce=spellings.get, **kwargs)


class FacilityIDFilter(filters.CharFilter):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, help_text="A FacilityID or an alternate ID.", **kwargs)

    def filter(self, rows: QuerySet[Any], value: str) -> QuerySet[Any]:
        return rows.filter(**{f"{self.field_name}__in": with_id(value)}) if value else rows


class GoneFilter(StrictBooleanFilter):
    """Lists hold what is in use, and with `true` what is retired or archived instead."""

    def filter(self, rows: QuerySet[Any], value: bool | str) -> QuerySet[Any]:
        return rows.filter(**{f"{self.field_name}__isnull": value is not True})
