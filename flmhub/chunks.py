"""Bodies sent with `Transfer-Encoding: chunked`, which Django takes for empty since they state no length."""

from collections.abc import Iterator
from contextlib import suppress
from tempfile import SpooledTemporaryFile
from typing import IO

from django.core.handlers.wsgi import WSGIRequest
from django.http import HttpRequest, HttpResponseBase
from gunicorn.http.errors import ParseException
from rest_framework.exceptions import AuthenticationFailed

from accounts.api.authentication import TokenAuthentication
from flmcore import limits
from flmhub import refusals
from flmhub.middleware import Handler, largest_request

_PIECE = 64 * 1024


class _Broken(Exception):
    """The sender's fault, unlike an OSError of our own disk."""


def read_chunked_bodies(get_response: Handler) -> Handler:
    """Take in the whole body first, so that no view acts on a part, and pass it on with its length."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        coding = request.META.get("HTTP_TRANSFER_ENCODING", "identity").strip().lower()
        # ST 430-15 demands a Content-Length, and its server says so in its own words.
        if coding == "identity" or request.path_info.startswith("/flm/"):
            return get_response(request)
        if coding != "chunked" or not request.META.get("wsgi.input_terminated"):
            return refusals.length_required(request)
        with SpooledTemporaryFile(limits.MIB) as body:
            if refusal := _take_in(request, body):
                return refusal
            environ = request.META | {"wsgi.input": body, "CONTENT_LENGTH": str(body.tell())}
            del environ["HTTP_TRANSFER_ENCODING"]
            body.seek(0)
            whole = WSGIRequest(environ)
            try:
                return get_response(whole)
            finally:
                whole.close()  # Django closes only the uploads of the request that it made

    return middleware


def _take_in(request: HttpRequest, body: IO[bytes]) -> HttpResponseBase | None:
    limit = largest_request(request)
    try:
        for piece in _pieces(request.META["wsgi.input"]):
            size = body.tell() + len(piece)
            if size > limit:
                return refusals.too_large(request)
            if body.tell() <= limits.MIB < size and not _may_use_the_disk(request):
                return refusals.token_required()
            body.write(piece)
    except _Broken:
        return refusals.cut_short(request)
    return None


def _pieces(stream: IO[bytes]) -> Iterator[bytes]:
    try:
        while piece := stream.read(_PIECE):
            yield piece
    except (OSError, ParseException) as fault:
        raise _Broken from fault


def _may_use_the_disk(request: HttpRequest) -> bool:
    """The API reads no body before it knows who sent it."""
    with suppress(AuthenticationFailed):
        return not request.path_info.startswith("/api/") or bool(TokenAuthentication().authenticate(request))
    return False
