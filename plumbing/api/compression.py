"""Large answers in few bytes: gzipped, or not sent again."""

import hashlib
import io
import re
import secrets
from gzip import GzipFile
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, patch_vary_headers
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.views import APIView

IF_NONE_MATCH = OpenApiParameter(
    "If-None-Match",
    location=OpenApiParameter.HEADER,
    description="The ETag of the answer that you have. If it would be the same now, you get a 304.",
)
BODY_ETAG = OpenApiParameter("ETag", location=OpenApiParameter.HEADER, response=[200, 304])

_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")
_MOST_PADDING = 100


def accepts_gzip(request: HttpRequest) -> bool:
    return bool(_GZIP.search(request.headers.get("Accept-Encoding", "")))


class Compressed(APIView):
    """Gzips on request. A GET's ETag is a digest of the answer as worked out just now, so a 304 is never stale."""

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        response = super().finalize_response(request, response, *args, **kwargs)
        if response.status_code != 200:
            return response
        response.render()
        patch_vary_headers(response, ["Accept-Encoding"])
        if request.method in ("GET", "HEAD"):
            # Weak, since it stands for both encodings.
            response["ETag"] = etag = f'W/"{hashlib.sha256(response.content).hexdigest()[:32]}"'
            response["Cache-Control"] = "private, no-cache"
            response = get_conditional_response(request, etag=etag, response=response)
        if response.status_code == 200 and accepts_gzip(request) and not _is_from_another_site(request):
            _compress(response)
        return response


def _is_from_another_site(request: HttpRequest) -> bool:
    """Against BREACH. An answer may hold a cinema's upload password beside the query, which `next` repeats.

    Another site's page could have a browser ask with the Basic login that it remembers, and watch the sizes.
    """
    return request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")


def _compress(response: HttpResponse) -> None:
    """A file name of random length blurs the size, as in Django's middleware, whose level takes twice as long."""
    packed, padding = io.BytesIO(), "a" * secrets.randbelow(_MOST_PADDING)
    with GzipFile(padding, "wb", compresslevel=1, fileobj=packed, mtime=0) as file:
        file.write(response.content)
    response.content = packed.getvalue()
    response["Content-Encoding"] = "gzip"
