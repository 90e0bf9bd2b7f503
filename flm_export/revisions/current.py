"""Handing out the current FLM of a facility."""

import hashlib
from datetime import datetime

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.http import content_disposition_header, http_date
from django.utils.translation import gettext as _

from accounts.actors import Actor, Rights, rights_of
from facilities.lookup import with_id
from facilities.models import Facility
from flm_export.models import Publication, Revision
from flmcore.text import slug
from plumbing.api.compression import accepts_gzip
from plumbing.prepared import prepared

XML = "application/xml; charset=UTF-8"


def current_publications(actor: Actor) -> QuerySet[Publication]:
    return (
        Publication.objects.visible_to(actor).filter(is_current=True).select_related("revision", "facility")
    )


def to_download(actor: Actor, key: str, value: object) -> Publication | None:
    """The current one whose `key` has this value. A distributor's own mirror goes first, as in its SiteList."""
    return next(iter(_downloads(rights_of(actor), key, value=value)), None)


@prepared
def _downloads(actor: Rights, key: str, *, value: object) -> QuerySet[Publication]:
    of_facility = (
        f"facility__{name}" for name in ("name", "identifier", "contest", "is_private", "organisation")
    )
    return (
        current_publications(actor)
        .filter(**{key: value})
        .only("is_current", "modified", "revision__message_id", "revision__gzipped", *of_facility)
        .order_by("-facility__is_private")
    )


def answering_for(identifier: str, actor: Actor) -> QuerySet[Publication]:
    return current_publications(actor).filter(facility__in=with_id(identifier))


def why_no_flm(facility: Facility) -> str:
    if facility.archived_at:
        return _("%(name)s is archived, so it has no current FLM.") % {"name": facility}
    return _("%(name)s has no FLM, since an FLM needs at least one auditorium. Add a screen.") % {
        "name": facility
    }


def file_name(facility: Facility, suffix: str = ".xml") -> str:
    """Readable, and different for every facility."""
    mark = hashlib.sha256(
        (str(facility.pk) if facility.is_private else facility.identifier).encode()
    ).hexdigest()[:12]
    return f"{slug(facility.name) or 'facility'}-{mark}{suffix}"


def export_response(data: bytes, facility: Facility, format: str) -> HttpResponse:
    """What `export_revision` gave for a format other than the stored one."""
    response = HttpResponse(data, content_type=XML)
    response["Content-Disposition"] = content_disposition_header(True, file_name(facility, f".{format}.xml"))
    response["Cache-Control"] = "private, no-cache"
    return response


def current_flm_response(request: HttpRequest, publication: Publication) -> HttpResponseBase:
    assert publication.modified
    return flm_response(request, publication.current_revision, publication.facility, publication.modified)


def flm_response(
    request: HttpRequest, revision: Revision, facility: Facility, modified: datetime
) -> HttpResponseBase:
    """The revision's bytes, gzipped as they are stored where the client allows, or 304."""
    etag = f'"{revision.message_id}"'
    timestamp = int(modified.timestamp())
    response = get_conditional_response(request, etag=etag, last_modified=timestamp)
    if response is None:
        gzipped = accepts_gzip(request)
        response = HttpResponse(bytes(revision.gzipped) if gzipped else revision.xml, content_type=XML)
        response["Content-Disposition"] = content_disposition_header(True, file_name(facility))
        if gzipped:
            response["Content-Encoding"] = "gzip"
    response["ETag"] = etag
    response["Last-Modified"] = http_date(timestamp)
    response["Cache-Control"] = "private, no-cache"
    patch_vary_headers(response, ["Accept-Encoding"])
    return response
