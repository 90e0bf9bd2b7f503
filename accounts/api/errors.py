from typing import Any

from django.core import exceptions as django
from rest_framework import serializers, status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from flmcore.findings import Refused


def answer_error(fault: Exception, context: dict[str, Any]) -> Response | None:
    """What the models and the readers refuse is the caller's to mend, so it is a 400."""
    if isinstance(fault, Refused):
        body = {"detail": str(fault), "findings": [finding.as_json() for finding in fault.findings]}
        return Response(body, status.HTTP_400_BAD_REQUEST)
    if isinstance(fault, django.ValidationError):
        fault = serializers.ValidationError(serializers.as_serializer_error(fault))
    return exception_handler(fault, context)
