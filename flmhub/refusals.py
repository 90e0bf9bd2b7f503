"""Answers given where no view can give one, each in the form that its caller reads."""

import sys
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from flm_export.formats.site_list import write_error
from flm_export.revisions.current import XML
from plumbing.outages import Outage, outage_behind

_RETRY_SECONDS = 30


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Rendered without the request, which may have been refused before it had a user or a valid host."""
    return HttpResponse(render_to_string("400.html"), status=400)


def too_large(request: HttpRequest) -> HttpResponse:
    cause = _("This request is far too large. Split the upload into smaller files.")
    return _refusal(request, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "ContentTooLarge", "413.html", cause)


def cut_short(request: HttpRequest) -> HttpResponse:
    cause = _(
        "The request’s body broke off, or its chunks are malformed. Nothing was changed. Send it again."
    )
    return _refusal(request, HTTPStatus.BAD_REQUEST, "MalformedXML", "outage.html", cause)


def length_required(request: HttpRequest) -> HttpResponse:
    cause = _("This Transfer-Encoding cannot be read here. Send the body with a Content-Length.")
    return _refusal(request, HTTPStatus.LENGTH_REQUIRED, "MissingContentLength", "outage.html", cause)


def token_required() -> HttpResponse:
    body = {"detail": _("A body of this size is read only for a valid token.")}
    return JsonResponse(body, status=HTTPStatus.UNAUTHORIZED, headers={"WWW-Authenticate": "Bearer"})


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, whether a view or a middleware raised it."""
    outage = outage_behind(sys.exception())
    if outage is None:
        cause = _("The fault is ours, and the hub’s log has the details.")
        return _refusal(request, HTTPStatus.INTERNAL_SERVER_ERROR, "InternalServerError", "500.html", cause)
    if outage is Outage.FULL:
        return _refusal(
            request, HTTPStatus.INSUFFICIENT_STORAGE, "InsufficientStorage", "outage.html", str(outage)
        )
    response = _refusal(
        request, HTTPStatus.SERVICE_UNAVAILABLE, "ServiceUnavailable", "outage.html", str(outage)
    )
    response["Retry-After"] = str(_RETRY_SECONDS)
    return response


def _refusal(request: HttpRequest, status: HTTPStatus, token: str, page: str, cause: str) -> HttpResponse:
    """The page is rendered without the request, since finding its user would need the database."""
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": cause}, status=status)
    if request.path_info.startswith(("/flm/", "/flmx/")):
        return HttpResponse(write_error(token, cause), XML, status)
    context = {"cause": cause, "was_sent": request.method == "POST"}
    return HttpResponse(render_to_string(page, context), status=status)
