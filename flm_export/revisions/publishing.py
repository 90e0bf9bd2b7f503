"""Issuing a revision whenever a facility's content has changed, in the transaction of the change."""

import gzip
import hashlib
import re
import uuid
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet
from django.dispatch import Signal, receiver
from django.utils import timezone

from accounts.models import AuditEntry
from facilities.changes import Change, Source, facilities_changed
from facilities.claims import keep_claims
from facilities.lookup import search_text
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.st430_16.writer import write_flm
from flm_export.models import Publication, Revision
from flm_export.revisions import events
from flm_export.revisions.inventory import Inventory
from flm_export.revisions.traits import keep_traits
from flmcore.files import require_size
from flmcore.text import mask_passwords, printable
from flmcore.xml import require_few_nodes
from plumbing.prepared import prepared

# Sent with `facility` and `in_bulk`, inside the transaction, when its current FLM is another or is gone.
published = Signal()

_MESSAGE_HEADER = re.compile(rb"<MessageId>.*?</IssueDate>", re.DOTALL)


@receiver(facilities_changed)
def publish_all(changes: Sequence[Change], **kwargs: Any) -> None:
    inventories = {each.facility_id: each.rows for each in changes if isinstance(each.rows, Inventory)}
    ids = [change.facility_id for change in changes]
    if missing := [pk for pk in ids if pk not in inventories]:
        inventories |= Inventory.load_all(missing)
    stored = {publication.pk: publication for publication in _publications(facilities=ids)}
    for change in changes:
        _publish(change, inventories[change.facility_id], stored.get(change.facility_id))


@prepared
def _publications(*, facilities: Collection[uuid.UUID]) -> QuerySet[Publication]:
    return Publication.objects.filter(pk__in=facilities).select_related("revision").defer("revision__gzipped")


def _publish(change: Change, inventory: Inventory, stored: Publication | None) -> None:
    facility, content = inventory.facility, inventory.content()
    _index(facility, content)
    keep_traits(facility, content)
    keep_claims(facility, (alternate.identifier for alternate in content.alternate_ids))
    publication = stored or Publication(facility=facility)
    before = (publication.revision_id, publication.is_current)
    if content.auditoriums:
        _issue(publication, inventory, content, change)
    else:
        action = f"Changed {facility}, which has no auditorium and so no FLM. {change.reason}"
        AuditEntry.record(change.actor, facility.organisation_id, action.strip())
    publication.is_current = bool(content.auditoriums) and facility.archived_at is None
    if stored is None or (publication.revision_id, publication.is_current) != before:
        publication.modified = _after(publication.modified)
        publication.save(force_insert=stored is None)
        published.send(Publication, facility=facility, in_bulk=change.source in (Source.IMPORT, Source.LIST))


def content_digest(xml: bytes) -> str:
    return hashlib.sha256(_MESSAGE_HEADER.sub(b"", xml, count=1)).hexdigest()


def _issue(publication: Publication, inventory: Inventory, content: doc.Facility, change: Change) -> None:
    latest = publication.revision
    message_id, now = uuid.uuid4(), timezone.now()
    xml = write_flm(doc.Document(facility=content, message_id=message_id.urn, issue_date=now))
    # Or it could not be read back.
    require_size(len(xml))
    require_few_nodes(xml.decode())
    digest, keys = content_digest(xml), _key_digests(inventory)
    earlier = publication.key_digests
    if latest and not latest.is_sealed and (latest.content_digest, earlier) == (digest, keys):
        return
    rekeyed = [name for name in keys | earlier if keys.get(name) != earlier.get(name)]
    number = latest.number + 1 if latest else 1
    screens: dict[str, str | None] = dict.fromkeys(publication.screens)
    screens |= {str(row.pk): row.name for row in inventory.auditoriums if row.retired_at is None}
    happened = events.between(publication.screens, screens, earlier, keys)
    publication.key_digests, publication.screens = keys, screens
    if latest:
        publication.happened = events.latest_of(
            [*publication.happened, *(e | {"at": number} for e in happened)]
        )
    publication.rekeyed_in |= dict.fromkeys(rekeyed, number)
    publication.revision = Revision.objects.create(
        facility=inventory.facility,
        number=number,
        message_id=message_id,
        issued_at=now,
        author=str(change.actor),
        source=change.source,
        reason=printable(mask_passwords(change.reason)),
        rekeyed_auditoriums=rekeyed,
        recipients_changed=bool(rekeyed),
        happened=happened,
        content_digest=digest,
        gzipped=gzip.compress(xml, compresslevel=6, mtime=0),
    )


def _key_digests(inventory: Inventory) -> dict[str, str]:
    """For each auditorium that has keys, a digest of all that its KDMs name: recipients and trusted devices."""
    suites: dict[str, dict[int, list[tuple[bool, str]]]] = defaultdict(lambda: defaultdict(list))
    for place, device in inventory.placed_devices():
        held = next((row for row in inventory.certificates[device.pk] if row.is_recipient), None)
        thumbprint = (held and held.certificate.certificate_thumbprint) or device.known_thumbprint
        in_service = device.is_active and device.retired_at is None
        if thumbprint and in_service and place.auditorium is not None and place.suite is not None:
            suites[place.auditorium][place.suite].append((device.is_security_manager, thumbprint))
    return {
        name: hashlib.sha256(repr(sorted(map(sorted, keys.values()))).encode()).hexdigest()[:32]
        for name, keys in suites.items()
    }


def _index(facility: Facility, content: doc.Facility) -> None:
    text = search_text(
        [
            *(content.name, content.circuit, content.identifier),
            *(address.city for address in content.addresses),
            *(alternate.identifier for alternate in content.alternate_ids),
        ]
    )
    makes = {
        name for _place, device in content.placed_devices() for name in (device.manufacturer, device.model)
    }
    equipment = search_text(sorted(makes))
    if (text, equipment) != (facility.search_text, facility.equipment_text):
        Facility.objects.filter(pk=facility.pk).update(search_text=text, equipment_text=equipment)


def _after(earlier: datetime | None) -> datetime:
    now = timezone.now().replace(microsecond=0)
    return max(now, earlier + timedelta(seconds=1)) if earlier else now
