"""Query strings. A parameter that was not understood must never leave a list unfiltered."""

import copy
from typing import Any
from urllib.parse import parse_qsl

from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.fields import empty
from rest_framework.request import Request

from flmcore.text import printable
from plumbing.api.serializers import StrictSerializer, validated


class Query(StrictSerializer[Any]):
    """All the parameters that a route takes. This one takes none."""

    def get_fields(self) -> dict[str, Any]:
        fields = copy.deepcopy(self._of_use())
        for field in fields.values():
            field.required = False
        return fields

    def _of_use(self) -> dict[str, Any]:
        """Making all of a list's thirty fields takes as long as a download. A misspelt name needs them all."""
        known, given = self._declared_fields, getattr(self, "initial_data", None)
        if given is None or not known.keys() >= given.keys():
            return known
        return {name: each for name, each in known.items() if name in given or each.default is not empty}


class PageQuery(Query):
    cursor = serializers.CharField(allow_blank=True, help_text="Follow `next` rather than setting this.")
    page_size = serializers.IntegerField(min_value=1, help_text="100 unless given, and at most 500.")


class FieldNames(serializers.CharField):
    """Some of a serializer's fields, with commas between them."""

    def __init__(self, of: type[serializers.Serializer[Any]]) -> None:
        self.known = list(of._declared_fields)
        help_text = "Such as `a,b`: each result has only these, whatever else its schema requires."
        super().__init__(required=False, help_text=help_text)

    def run_validation(self, data: Any = empty) -> frozenset[str]:
        names = [name.strip() for name in super().run_validation(data).split(",")]
        if unknown := [name for name in names if name not in self.known]:
            choices = ", ".join(self.known)
            raise serializers.ValidationError(f"“{printable(unknown[0][:100])}” is none of: {choices}.")
        return frozenset(names)


def read_query(request: Request, query: type[Query] = Query) -> dict[str, Any]:
    """The parameters that were given, or a 400 that names those which are unknown, empty or malformed."""
    try:
        # Django would replace bad bytes, and so look for something else.
        parse_qsl(request.META.get("QUERY_STRING", ""), errors="strict")
    except UnicodeDecodeError:
        raise ParseError("The query string is not UTF-8.") from None
    return validated(query(data=request.query_params, context={"request": request}))
