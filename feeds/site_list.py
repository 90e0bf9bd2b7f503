"""The SiteList of what an organisation sees. It comes from the ledger, so it is never older than its ETag."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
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
from flm_export.formats.flmx_stand_ins import dressed
from flm_export.formats.site_list import FLMX_NAMESPACE, NAMESPACE, Site, write_site_list
from flm_export.revisions.current import XML
from plumbing.api.compression import accepts_gzip

BATCH = 2000
# FLM-x clients ask for gzip and cannot read it, so no proxy may add it either.
UNTOUCHED = "private, no-cache, no-transform"


def flm_path(identifier: str) -> str:
    return reverse("feed:list") + quote(identifier, safe="")


def site_list_response(request: HttpRequest, token: Token, *, as_flmx: bool = False) -> HttpResponseBase:
    now, reader = timezone.now(), token.organisation_id
    latest = latest_number(reader)
    etag = f'W/"{(reader if token.limit is None else token.pk).hex}-{latest:x}"'  # weak, since DateTimeCreated moves
    # More may change within the same second, so a date proves nothing until that second is over.
    settled = second_of(latest) + 1
    response: HttpResponseBase | None = get_conditional_response(request, etag=etag, last_modified=settled)
    if response is None:
        base, namespace = (
            (reverse("feed:flmx-list"), FLMX_NAMESPACE) if as_flmx else (reverse("feed:list"), NAMESPACE)
        )
        sites = (
            [Site(name, modified, base + quote(name, safe="")) for name, modified in batch]
            for batch in _listed(token, as_flmx=as_flmx)
        )
        pieces = write_site_list(request.build_absolute_uri(base), now, sites, namespace)
        if not as_flmx and accepts_gzip(request):
            response = StreamingHttpResponse(
                compress_sequence(pieces), XML, headers={"Content-Encoding": "gzip"}
            )
        else:
            response = StreamingHttpResponse(pieces, XML)
    response["ETag"] = etag
    response["Last-Modified"] = http_date(min(settled, now.timestamp()))
    response["Cache-Control"] = UNTOUCHED if as_flmx else "private, no-cache"
    patch_vary_headers(response, ["Accept-Encoding"])
    return response


def _listed(token: Token, *, as_flmx: bool) -> Iterator[list[tuple[str, datetime]]]:
    """A query to a batch, so that a slow client holds nothing open in the database."""
    entries = LedgerEntry.objects.visible_to(token).filter(is_visible=True).order_by("facility_id")
    # An FLM under an ID that was another's first would pass for that cinema's, with nothing to say otherwise.
    entries = entries.filter(
        ~Q(facility__contest=Facility.Contest.DISPLACED) | Q(facility__organisation=token.organisation_id)
    )
    rest = rows = entries.values_list(
        "facility_id", "identifier", "modified", "number", "facility__is_private"
    )
    mirrored, given_up = _own_mirrors(token)
    while batch := list(rest[:BATCH]):
        yield [
            (dressed(name), _news_time(max(number, given_up.get(name, 0))))
            if as_flmx
            else (name, max(modified, _second_after(given_up[name])) if name in given_up else modified)
            for _, name, modified, number, is_private in batch
            if is_private or name not in mirrored
        ]
        rest = rows.filter(facility_id__gt=batch[-1][0])


def _news_time(number: int) -> datetime:
    """FLM-x clients fetch what is dated since their last run, so an old FLM is dated when it reached this reader."""
    return datetime.fromtimestamp(0, UTC) + timedelta(milliseconds=number // 1000 + 1)


def _second_after(number: int) -> datetime:
    return datetime.fromtimestamp(second_of(number) + 1, UTC)


def _own_mirrors(token: Token) -> tuple[set[str], dict[str, int]]:
    """An ID is listed once. A distributor's mirror has it, so that no exhibitor can take its place by sharing.

    Also the number at which each former mirror went: a shared cinema under that ID has been news since.
    """
    mirrored, given_up = set(), {}
    if token.is_distributor:
        entries = LedgerEntry.objects.visible_to(token).filter(facility__organisation=token.organisation_id)
        for name, is_visible, number in entries.values_list("identifier", "is_visible", "number"):
            if is_visible:
                mirrored.add(name)
            else:
                given_up[name] = number
    return mirrored, given_up
