"""What stands between the network and every page."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

from flmcore import limits
from flmhub.health import healthz
from flmhub.metrics import metrics
from flmhub.refusals import too_large

Handler = Callable[[HttpRequest], HttpResponseBase]

_PROBED: dict[str, Handler] = {"/healthz": healthz, "/metrics": metrics}

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)

# With room to spare, so that a file a little too large still gets the words of its own form.
_LARGEST_REQUESTS = {
    "/api/": limits.ZIP_BYTES + limits.FILE_BYTES,
    "/admin/": 2 * limits.UPLOAD_BYTES,
    "/flm/": 2 * limits.FILE_BYTES,
}


def answer_health_checks(get_response: Handler) -> Handler:
    """Before the check of the host and the redirect to HTTPS: a probe calls by address, in plain HTTP."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return _PROBED.get(request.path_info, get_response)(request)

    return middleware


def add_content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response

    return middleware


def refuse_huge_requests(get_response: Handler) -> Handler:
    """Django would write an upload of any size to disk before it asked who sent it."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        try:
            length = int(request.META.get("CONTENT_LENGTH") or 0)
        except ValueError:
            length = 0  # and so Django reads none of it
        return get_response(request) if length <= largest_request(request) else too_large(request)

    return middleware


def largest_request(request: HttpRequest) -> int:
    path = request.path_info
    return next((size for root, size in _LARGEST_REQUESTS.items() if path.startswith(root)), limits.MIB)
