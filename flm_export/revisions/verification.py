"""Checking that what distributors download is what the rows say."""

import gzip
import zlib
from uuid import UUID

from django.db import transaction

from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.st430_16.writer import unchecked_text
from flm_export.merging.differences import differences
from flm_export.models import Publication
from flm_export.revisions.inventory import Inventory
from flm_export.revisions.publishing import content_digest
from flmcore.findings import Refused


def published_as(facility: Facility, content: doc.Facility) -> int | None:
    """The number of the facility's current revision, if it says exactly this."""
    try:
        digest = content_digest(unchecked_text(doc.Document(facility=content)).encode())
    except (Refused, UnicodeEncodeError):
        return None
    current = Publication.objects.filter(pk=facility.pk, is_current=True)
    stored = current.values_list("revision__content_digest", "revision__number")
    return next((number for each, number in stored if each == digest), None)


@transaction.atomic
def mismatches(facility_id: UUID) -> list[str]:
    """In words. Empty for a facility whose current revision is whole and says what its rows say."""
    Facility.objects.select_for_update(no_key=True).only("pk").get(pk=facility_id)
    inventory = Inventory.load(facility_id)
    content = inventory.content()
    publication = Publication.objects.select_related("revision").filter(pk=facility_id).first()
    revision = publication.revision if publication else None
    found = []
    if bool(publication and publication.is_current) != bool(
        content.auditoriums and not inventory.facility.archived_at
    ):
        found.append("Whether it has a current FLM does not follow from its rows.")
    if revision and content.auditoriums:
        try:
            if content_digest(revision.xml) != revision.content_digest:
                found.append(f"{revision} is not the bytes that were issued.")
            found += map(str, differences(revision.content(), content))
        except (Refused, gzip.BadGzipFile, zlib.error, EOFError) as fault:
            found.append(f"{revision} cannot be read: {fault}")
    return found
