"""Keeping, for each organisation, a numbered list of the facilities that it sees or once saw.

A number drawn inside a writer's transaction could commit after a higher one, and readers would skip it. So a writer
only leaves a note. Once that has committed, `settle` looks at how things stand and numbers the entries, in short
transactions that take turns. Of a share and an edit that cross, the later one's note is settled with both in sight.
"""

import time
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.dispatch import receiver

from accounts.models import Organisation
from accounts.walls import EVERYTHING
from devices.signals import blocks_changed
from facilities.claims import contests_changed
from facilities.closures import closures_changed
from facilities.models import Facility, Share
from facilities.sharing import sharing_changed
from facilities.transfers import facility_transferred
from feeds.changes import delivery_methods
from feeds.models import LedgerEntry, LedgerNote
from flm_export.models import Publication
from flm_export.revisions.events import Event, happening, latest_of
from flm_export.revisions.publishing import published
from flmcore.batches import batched
from plumbing.rows import write_rows

BATCH = 500
_PILE = 50
_ADVISORY_LOCK = int.from_bytes(b"flmledgr")

# A reader, a facility's publication, and whether the reader sees it now.
_Sight = tuple[UUID, Publication, bool]


@receiver(published)
def note_change(facility: Facility, in_bulk: bool = False, **kwargs: Any) -> None:
    """Many notes cost little more to settle than one, so those of imports wait for a pile, or for a reader."""
    _leave(
        LedgerNote(exhibitor_id=facility.organisation_id, facility_id=facility.pk), _PILE if in_bulk else 1
    )


@receiver(sharing_changed)
def note_sharing(exhibitor: Organisation, distributor: Organisation, **kwargs: Any) -> None:
    _leave(LedgerNote(exhibitor=exhibitor, distributor=distributor))


@receiver(blocks_changed)
def note_blocks(facilities: Mapping[UUID, Collection[str]], **kwargs: Any) -> None:
    """The FLM stays as it is, so this takes no facility's lock."""
    for batch in batched(facilities, BATCH):
        owners = Facility.objects.filter(pk__in=batch).values_list("pk", "organisation")
        LedgerNote.objects.bulk_create(
            LedgerNote(exhibitor_id=owner, facility_id=pk, reassessed=sorted(facilities[pk]))
            for pk, owner in owners
        )
    if facilities:
        transaction.on_commit(lambda: settle(_concerning(None)), robust=True)


@receiver(facility_transferred)
def note_transfer(facility: Facility, seller: Organisation, **kwargs: Any) -> None:
    _leave(LedgerNote(exhibitor=seller, facility_id=facility.pk))


@receiver([contests_changed, closures_changed])
def note_contests(facilities: Collection[UUID], **kwargs: Any) -> None:
    note_blocks(dict.fromkeys(facilities, ()))


def _leave(note: LedgerNote, pile: int = 1) -> None:
    note.save()
    # Should this fail, or the process die first, the next reader settles the note.
    if note.pk % pile == 0:
        transaction.on_commit(lambda: settle(_concerning(note.distributor_id)), robust=True)


def latest_number(reader: UUID) -> int:
    """Moves whenever anything that the reader sees does. Takes in all that has committed so far."""
    settle(_concerning(reader))
    return _numbers(reader).first() or 0


def second_of(number: int) -> int:
    """When an entry got its number, as a Unix time."""
    return number // 1_000_000


def _concerning(reader: UUID | None) -> Q:
    """Sharing a whole circuit takes seconds to settle, and nobody else should wait for that."""
    return Q(distributor=None) | Q(distributor=reader)


def settle(wanted: Q = EVERYTHING) -> None:
    notes = LedgerNote.objects.filter(wanted)
    last = notes.order_by("-pk").values_list("pk", flat=True).first()
    more = last is not None
    while more:
        with transaction.atomic():
            _take_turn()
            more = _settle_some(list(notes.filter(pk__lte=last).order_by("pk")[:BATCH]))


def _take_turn() -> None:
    """SQLite has one writer at a time as it is."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ADVISORY_LOCK])


def _settle_some(notes: Sequence[LedgerNote]) -> bool:
    """Whether any may be left."""
    if edits := [note for note in notes if note.distributor_id is None]:
        reassessed: dict[UUID | None, set[str]] = defaultdict(set)
        for note in edits:
            if note.reassessed is not None:
                reassessed[note.facility_id].update(note.reassessed)
        sights = list(_sights_of({note.facility_id for note in edits}))
        _enter([*sights, *_lost_by_sale(edits, sights)], reassessed)
        LedgerNote.objects.filter(pk__in=[note.pk for note in edits]).delete()
        return len(notes) == BATCH or len(edits) < len(notes)
    if notes:
        _settle_sharing(notes[0])
    return bool(notes)


def _sights_of(facilities: Collection[UUID | None]) -> Iterator[_Sight]:
    """For the owners and those with a grant. Whoever has lost one has a note of that."""
    publications = list(_publications().filter(pk__in=facilities))
    owners = {publication.facility.organisation_id for publication in publications}
    grants = Share.objects.filter(Q(facility__in=facilities) | Q(facility=None, exhibitor__in=owners))
    granted = defaultdict(set)
    for exhibitor, facility, distributor in grants.values_list("exhibitor", "facility", "distributor"):
        granted[facility or exhibitor].add(distributor)
    for publication in publications:
        owner = publication.facility.organisation_id
        for reader in (owner, *granted[owner] | granted[publication.pk]):
            yield reader, publication, publication.is_current


def _lost_by_sale(notes: Sequence[LedgerNote], sights: Sequence[_Sight]) -> Iterator[_Sight]:
    """A note of another than the owner is the seller's. Whoever saw the facility through it, no longer does."""
    publications = {publication.pk: publication for _reader, publication, _sees in sights}
    sold = {
        note.facility_id
        for note in notes
        if note.facility_id in publications
        and publications[note.facility_id].facility.organisation_id != note.exhibitor_id
    }
    kept = {(reader, publication.pk) for reader, publication, _sees in sights}
    shown = LedgerEntry.objects.filter(facility__in=sold, is_visible=True)
    for reader, facility in shown.values_list("reader", "facility"):
        if (reader, facility) not in kept:
            yield reader, publications[facility], False


def _settle_sharing(note: LedgerNote) -> None:
    """One batch of the exhibitor's facilities that have come into the distributor's sight, or left it."""
    reader = note.distributor_id
    assert reader
    grants = Share.objects.filter(exhibitor=note.exhibitor_id, distributor=reader)
    sees = Q(is_current=True)
    if not grants.filter(facility=None).exists():
        sees &= Q(pk__in=grants.exclude(facility=None).values("facility"))
    shown = LedgerEntry.objects.filter(reader=reader, facility=OuterRef("pk"), is_visible=True)
    # An edit may have been settled between a revoke and a new share, of which neither was yet.
    is_behind = ~Exists(shown.filter(modified=OuterRef("modified")))
    rest = _publications().filter(facility__organisation=note.exhibitor_id)
    if note.facility_id:
        rest = rest.filter(pk__gt=note.facility_id)
    moved = list(rest.annotate(is_seen=sees).filter((sees & is_behind) | (~sees & Exists(shown)))[:BATCH])
    _enter([(reader, publication, publication.is_seen) for publication in moved], {})
    if len(moved) == BATCH:
        LedgerNote.objects.filter(pk=note.pk).update(facility=moved[-1].pk)
    else:
        note.delete()


def _publications() -> QuerySet[Publication]:
    return (
        Publication.objects.select_related("facility")
        .only(
            *("revision", "is_current", "modified", "key_digests", "rekeyed_in", "happened"),
            *(
                "facility__organisation",
                "facility__identifier",
                "facility__time_zone",
                "facility__utc_offset",
            ),
        )
        .order_by("pk")
    )


def _enter(sights: Sequence[_Sight], reassessed: Mapping[UUID | None, set[str]]) -> None:
    readers = {reader for reader, _, _ in sights}
    stored = LedgerEntry.objects.filter(reader__in=readers, facility__in={each.pk for _, each, _ in sights})
    stored = stored.select_related("revision").defer("revision__gzipped")
    entries = {(entry.reader_id, entry.facility_id): entry for entry in stored}
    numbers = _next_numbers(readers)
    steps = {
        (reader, each.pk): (entries[reader, each.pk].revision_id, each.revision_id)
        for reader, each, is_visible in sights
        if is_visible and each.revision_id and (reader, each.pk) in entries
    }
    rerouting, changed = delivery_methods.differing(set(steps.values())), []
    for reader, publication, is_visible in sights:
        entry = entries.get((reader, publication.pk)) or LedgerEntry(
            reader_id=reader, facility_id=publication.pk, first_number=numbers[reader], is_visible=False
        )
        has_news = entry.modified != publication.modified or publication.pk in reassessed
        if is_visible == entry.is_visible and not (is_visible and has_news):
            continue
        entry.number = numbers[reader]
        numbers[reader] += 1
        if steps.get((reader, publication.pk)) in rerouting:
            entry.rerouted = entry.number
        if is_visible:
            _catch_up(entry, publication, reassessed.get(publication.pk, set()))
        entry.is_visible = is_visible
        changed.append(entry)
    write_rows(LedgerEntry, changed)


def _catch_up(entry: LedgerEntry, publication: Publication, blocks: set[str]) -> None:
    assert publication.revision_id and publication.modified
    zone = publication.facility.time_zone or publication.facility.utc_offset or ""
    # A reader may have dropped a facility that it lost, so all keys of one that comes back are news.
    stale = set() if entry.is_visible else set(publication.key_digests)
    if not entry._state.adding:
        stale |= {name for name, number in publication.rekeyed_in.items() if number > entry.revision.number}
        if zone != entry.zone:
            entry.rezoned = entry.number
        if publication.facility.identifier != entry.identifier:
            # The reader is told to drop the facility under its old ID, and so has it anew.
            entry.former_ids[entry.identifier] = entry.number
            entry.former_ids.pop(publication.facility.identifier, None)
            stale |= set(publication.key_digests)
    if entry.is_visible:
        news = [each for each in publication.happened if each["at"] > entry.revision.number]
        news += (happening(name, Event.BLOCK_CHANGED) for name in sorted(blocks))
        entry.happened = latest_of([*entry.happened, *(each | {"at": entry.number} for each in news)])
    entry.rekeyed |= dict.fromkeys(stale | blocks, entry.number)
    entry.identifier = publication.facility.identifier
    entry.revision_id, entry.modified, entry.zone = publication.revision_id, publication.modified, zone


def _next_numbers(readers: Collection[UUID]) -> dict[UUID, int]:
    """Numbers follow the clock, in microseconds, so that none comes twice even after a backup is restored."""
    now = time.time_ns() // 1000
    latest = Organisation.objects.filter(pk__in=readers).annotate(
        latest=Subquery(_numbers(OuterRef("pk"))[:1])
    )
    return {reader: max(now, (number or 0) + 1) for reader, number in latest.values_list("pk", "latest")}


def _numbers(reader: UUID | OuterRef) -> "QuerySet[LedgerEntry, int]":
    return LedgerEntry.objects.filter(reader=reader).order_by("-number").values_list("number", flat=True)
