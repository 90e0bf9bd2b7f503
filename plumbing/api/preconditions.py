from django.utils.http import parse_etags
from drf_spectacular.utils import OpenApiParameter
from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.request import Request

IF_MATCH = OpenApiParameter(
    "If-Match",
    location=OpenApiParameter.HEADER,
    description="The ETag that you last saw. Without it, the write goes in whatever has changed since.",
)
ETAG = OpenApiParameter("ETag", location=OpenApiParameter.HEADER, response=[200, 201])


class Overtaken(APIException):
    status_code = status.HTTP_412_PRECONDITION_FAILED
    default_detail = "This has changed since you read it, so nothing was saved. Read it again."


def require_match(request: Request, etag: str) -> None:
    """Call this under the facility's lock."""
    if (header := request.headers.get("If-Match")) is not None:
        # A proxy that compresses marks our ETags as weak.
        offered = {each.removeprefix("W/") for each in parse_etags(header)}
        if not offered & {etag, "*"}:
            raise Overtaken
