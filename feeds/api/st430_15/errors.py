"""Every refusal as ST 430-15's Error (§5.8)."""

from enum import Enum

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from rest_framework import exceptions

from flm_export.formats.site_list import write_error
from flm_export.revisions.current import XML
from flmcore.findings import Refused


class Fault(Enum):
    MALFORMED = 400, "MalformedXML"
    DUPLICATE = 400, "DuplicateViolation"
    UNKNOWN_CALLER = 401, "UserNotAuthorized"  # the standard has no 401, but Basic needs one
    FORBIDDEN = 403, "UserNotAuthorized"
    WRONG_METHOD = 405, "MethodNotAllowed"
    NOT_ACCEPTABLE = 406, "ContentTypeNotSupported"
    GONE = 410, "NoSuchFLM"
    NO_LENGTH = 411, "MissingContentLength"
    PRECONDITION = 412, "PreconditionFailed"  # our own token
    WRONG_TYPE = 415, "ContentTypeNotSupported"
    THROTTLED = 429, "TooManyRequests"  # our own token


_DUPLICATES = {"auditorium-name-repeated", "device-identifier-repeated", "facility-id-taken"}
_FAULTS = {
    exceptions.NotAuthenticated: Fault.UNKNOWN_CALLER,
    exceptions.AuthenticationFailed: Fault.UNKNOWN_CALLER,
    exceptions.PermissionDenied: Fault.FORBIDDEN,
    PermissionDenied: Fault.FORBIDDEN,
    exceptions.MethodNotAllowed: Fault.WRONG_METHOD,
    exceptions.Throttled: Fault.THROTTLED,
}


class FeedError(Exception):
    def __init__(self, fault: Fault, message: str) -> None:
        super().__init__(message)
        self.fault = fault


def error_response(cause: Exception) -> HttpResponse | None:
    """None for what is not the caller's doing."""
    fault = _fault_of(cause)
    if fault is None:
        return None
    status, token = fault.value
    response = HttpResponse(write_error(token, str(cause)), XML, status)
    if fault is Fault.UNKNOWN_CALLER:
        response["WWW-Authenticate"] = 'Basic realm="flmhub"'
    if wait := getattr(cause, "wait", None):
        response["Retry-After"] = str(wait)
    return response


def _fault_of(cause: Exception) -> Fault | None:
    if isinstance(cause, FeedError):
        return cause.fault
    if isinstance(cause, Refused):
        return Fault.DUPLICATE if cause.findings[0].code in _DUPLICATES else Fault.MALFORMED
    return next((fault for kind, fault in _FAULTS.items() if isinstance(cause, kind)), None)
