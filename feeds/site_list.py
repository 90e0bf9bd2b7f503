"""The SiteList of what an organisation sees. It comes from the ledger, so it is never older than its ETag."""

from collections.abc import Iterator
from urllib.parse import quote

from django.db.models import Q
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.http import http_date
from django.utils.text import compress_sequence

from accounts.models import Token
from facilities.models import Facility
from feeds.changes.ledger import latest_number, second_of
from feeds.models import LedgerEntry
from flm_export.formats.site_list import Site, write_site_list
from flm_export.revisions.current import ACCEPTS_GZIP, XML

BATCH = 2000


def flm_path(identifier: str) -> str:
    return reverse("feed:list") + quote(identifier, safe="")


def site_list_response(request: HttpRequest, token: Token) -> HttpResponseBase:
    now, reader = timezone.now(), token.organisation_id
    latest = latest_number(reader)
    etag = f'W/"{(reader if token.limit is None else token.pk).hex}-{latest:x}"'  # weak, since DateTimeCreated moves
    # More may change within the same second, so a date proves nothing until that second is over.
    settled = second_of(latest) + 1
    response: HttpResponseBase | None = get_conditional_response(request, etag=etag, last_modified=settled)
    if response is None:
        pieces = write_site_list(request.build_absolute_uri(reverse("feed:list")), now, _sites(token))
        if ACCEPTS_GZIP.search(request.headers.get("Accept-Encoding", "")):
            response = StreamingHttpResponse(
                compress_sequence(pieces), XML, headers={"Content-Encoding": "gzip"}
            )
        else:
            response = StreamingHttpResponse(pieces, XML)
    response["ETag"] = etag
    response["Last-Modified"] = http_date(min(settled, now.timestamp()))
    response["Cache-Control"] = "private, no-cache"
    patch_vary_headers(response, ["Accept-Encoding"])
    return response


def _sites(token: Token) -> Iterator[list[Site]]:
    """A query to a batch, so that a slow client holds nothing open in the database."""
    base = reverse("feed:list")
    entries = LedgerEntry.objects.visible_to(token).filter(is_visible=True).order_by("facility_id")
    # An FLM under an ID that was another's first would pass for that cinema's, with nothing to say otherwise.
    entries = entries.filter(
        ~Q(facility__contest=Facility.Contest.DISPLACED) | Q(facility__organisation=token.organisation_id)
    )
    rest = rows = entries.values_list("facility_id", "identifier", "modified")
    while batch := list(rest[:BATCH]):
        yield [Site(name, modified, base + quote(name, safe="")) for _, name, modified in batch]
        rest = rows.filter(facility_id__gt=batch[-1][0])
