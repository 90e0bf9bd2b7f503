"""Every error is JSON: `{"detail": "…"}`, or a list of sentences for each field at fault."""

from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import resolve
from django.views.decorators.csrf import csrf_exempt
from rest_framework import serializers, status
from rest_framework.exceptions import ParseError
from rest_framework.response import Response
from rest_framework.settings import api_settings
from rest_framework.views import exception_handler

from flmcore.findings import Refused
from flmcore.text import printable

_TOO_MUCH = (django.RequestDataTooBig, django.TooManyFieldsSent, django.TooManyFilesSent)


def answer_error(fault: Exception, context: dict[str, Any]) -> Response | None:
    """What the models and the readers refuse is the caller's to mend, so it is a 400."""
    if isinstance(fault, Refused):
        body = {"detail": str(fault), "findings": [finding.as_json() for finding in fault.findings]}
        return Response(body, status.HTTP_400_BAD_REQUEST)
    if isinstance(fault, IntegrityError):
        return Response({"detail": "Somebody else has just added the same."}, status.HTTP_409_CONFLICT)
    if isinstance(fault, django.ValidationError | serializers.ValidationError):
        fields: dict[str, list[str]] = {}
        for path, sentence in _sentences(serializers.as_serializer_error(fault), ""):
            fields.setdefault(path or api_settings.NON_FIELD_ERRORS_KEY, []).append(printable(sentence))
        return Response(fields, status.HTTP_400_BAD_REQUEST)
    if isinstance(fault, _TOO_MUCH):
        fault = ParseError("The request has too many fields, or too long a one.")
    return exception_handler(fault, context)


def _sentences(detail: Any, path: str) -> Iterator[tuple[str, str]]:
    """Each with its place, as in `contacts[1].email`."""
    if isinstance(detail, dict):
        for key, inner in detail.items():
            if key in (api_settings.NON_FIELD_ERRORS_KEY, django.NON_FIELD_ERRORS):
                yield from _sentences(inner, path)
            else:
                step = f"[{key}]" if isinstance(key, int) else f".{key}" if path else key
                yield from _sentences(inner, path + step)
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _sentences(inner, path if isinstance(inner, str) else f"{path}[{index}]")
    else:
        yield path, str(detail)


@csrf_exempt
def unknown_path(request: HttpRequest) -> HttpResponse:
    detail = "There is no such route. /api/v1/docs/ lists them."
    if not request.path_info.endswith("/") and resolve(f"{request.path_info}/").func is not unknown_path:
        if request.method in ("GET", "HEAD"):
            return redirect(request.get_full_path(force_append_slash=True), permanent=True)
        # Most clients would follow a redirect with a GET, and take its 200 for success.
        detail = "End the path with a slash."
    return JsonResponse({"detail": detail}, status=status.HTTP_404_NOT_FOUND)
