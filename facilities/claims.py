"""An ID answers for the organisation that had it first. Any other that lists it is in doubt."""

import re
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Value
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, Rights, rights_of
from facilities.models import Claim, Facility
from flmcore.batches import batched
from flmcore.findings import Finding, info, warning
from flmcore.values import names_something
from plumbing.prepared import prepared

Contest, Standing = Facility.Contest, Claim.Standing

# Sent with `facilities`, the keys of those that are or were in doubt, inside the transaction.
contests_changed = Signal()

_PLACEHOLDER = re.compile(
    r"(urn:)?(\W*|0+|x+|n/?a|none|null|nil|unknown|tb[acd]|default|test)", re.IGNORECASE
)
_LOCK_CLASS, _LOCKS = int.from_bytes(b"flid"), 1024
_BATCH = 500


def open_claims() -> QuerySet[Claim]:
    """Those that can meet in a contest. A private cinema's only let its distributor look it up."""
    return Claim.objects.filter(facility__is_private=False)


def is_contested(path: str) -> Q:
    """Rows whose facility, at the end of the lookup `path`, uses an ID that another organisation had first."""
    return Q(**{f"{path}__contest__gte" if path else "contest__gte": Contest.LATER})


def contest_findings(facilities: Collection[Facility], actor: Actor) -> dict[UUID, list[Finding]]:
    """Only an actor who sees both cinemas hears of the other. A facility with nothing to say is left out."""
    involved = {facility.pk: facility for facility in facilities if facility.contest}
    if not involved:
        return {}
    keys = Claim.objects.filter(facility__in=involved).exclude(standing=Standing.SOLE).values("key")
    seen = Exists(Facility.objects.filter(Facility.seen_by(actor), pk=OuterRef("facility")))
    claims = (
        Claim.objects.filter(key__in=keys).annotate(is_seen=seen).select_related("facility__organisation")
    )
    own, in_sight = [], defaultdict(list)
    for claim in claims.order_by("since", "pk"):
        if claim.facility_id in involved:
            own.append(claim)
        if claim.is_seen:
            in_sight[claim.key, claim.standing].append(claim.facility)
    findings = defaultdict(list)
    for claim in own:
        if _contest_of(claim, claim.facility.identifier) >= Contest.LATER:
            findings[claim.facility_id].append(
                _came_later(claim.identifier, in_sight[claim.key, Standing.EARLIER])
            )
        elif claim.standing == Standing.EARLIER and (later := in_sight[claim.key, Standing.LATER]):
            findings[claim.facility_id].append(_was_copied(claim, later))
    return dict(findings)


def shared_id_findings(facilities: Collection[Facility], actor: Actor) -> dict[UUID, list[Finding]]:
    """Where a look-up by an ID finds another of the organisation's cinemas too, and the actor sees that one."""
    shared = _shared_ids(rights_of(actor), facilities={facility.pk for facility in facilities})
    if not shared:
        return {}
    cause = _("%(other)s has the ID %(id)s too, and a look-up by it finds both.")
    advice = _("They may have different owners: ask the source of this mirror which one it means.")
    twice = _(
        "You have the ID %(id)s twice: in a cinema that is shared with you, and in one that you mirror. "
        "If they are the same cinema, detach the mirror."
    )
    findings = defaultdict(list)
    for pk, source, identifier, other, has_twin in shared:
        if has_twin:
            findings[pk].append(warning("identity-shared", twice % {"id": identifier}))
        else:
            message = cause % {"other": other, "id": identifier}
            # A circuit may well put its own ID on all of its cinemas. A feed does not say who owns which.
            findings[pk].append(
                warning("identity-shared", f"{message} {advice}")
                if source
                else info("identity-shared", message)
            )
    return dict(findings)


@prepared
def _shared_ids(actor: Rights, *, facilities: Collection[UUID]) -> QuerySet[Claim, Any]:
    answering = Claim.objects.filter(standing__in=Claim.ANSWERING)
    others = (
        Facility.objects.visible_to(actor)
        .filter(
            archived_at=None,
            claims__key=OuterRef("key"),
            claims__identifier=OuterRef("identifier"),
            claims__standing__in=Claim.ANSWERING,
        )
        .exclude(pk=OuterRef("facility"))
    )
    if actor.is_operator:  # who sees every distributor's mirror of it
        others = others.filter(organisation=OuterRef("facility__organisation"))
    claims = answering.filter(facility__in=facilities).annotate(
        other=Subquery(others.order_by().values("name")[:1]),
        has_twin=Exists(others.filter(~Q(is_private=OuterRef("facility__is_private"))))
        if actor.is_distributor
        else Value(False),
    )
    rows = claims.filter(other__isnull=False).order_by("identifier")
    return rows.values_list("facility", "facility__mirrored_from", "identifier", "other", "has_twin")


def foresee_contests(facility: Facility, identifiers: Iterable[str], actor: Actor) -> list[Finding]:
    """What `contest_findings` would say if the facility took these IDs."""
    wanted = {Claim.key_of(each): each for each in identifiers}
    holders: dict[str, UUID] = {}
    for batch in batched(() if facility.is_private else wanted, _BATCH):
        claims = open_claims().filter(key__in=batch, standing__in=Claim.ANSWERING)
        holders |= dict(
            claims.exclude(facility__organisation=facility.organisation_id).values_list("key", "facility")
        )
    in_sight = Facility.objects.visible_to(actor) if holders else Facility.objects.none()
    return [_came_later(wanted[key], list(in_sight.filter(pk=pk))) for key, pk in holders.items()]


def _came_later(identifier: str, earlier: list[Facility]) -> Finding:
    cause = (
        _("%(other)s had the ID %(id)s first.") % {"other": _named(earlier[0]), "id": identifier}
        if earlier
        else _("The ID %(id)s is in use on this hub.") % {"id": identifier}
    )
    advice = _(
        "This may not be the cinema that the ID means, and a look-up by it does not find this one. "
        "Its exhibitor can give the ID up, or ask the operator to settle whose it is."
    )
    return warning("identity-contested", f"{cause} {advice}")


def _was_copied(claim: Claim, later: list[Facility]) -> Finding:
    message = _(
        "%(other)s also lists the ID %(id)s. This cinema had it first, and look-ups by it find this one."
    )
    return warning("identity-copied", message % {"other": _named(later[0]), "id": claim.identifier})


def _named(facility: Facility) -> str:
    return f"{facility} ({facility.organisation})"


def contested_keys() -> list[str]:
    """For the operator: the IDs that several organisations claim, without letter case. The oldest comes first."""
    later = Claim.objects.filter(standing=Standing.LATER).order_by("since", "pk")
    return list(dict.fromkeys(later.values_list("key", flat=True)))


def claims_on(keys: Sequence[str]) -> list[list[Claim]]:
    """For the operator: the claims on each of these that has any, earliest first."""
    found = defaultdict(list)
    for batch in batched(keys, _BATCH):
        claims = open_claims().filter(key__in=batch).select_related("facility__organisation")
        for claim in claims.order_by("since", "pk"):
            found[claim.key].append(claim)
    return [found[key] for key in keys if key in found]


def can_be_claimed(alternate: str) -> bool:
    """What people type for "no ID" names no cinema, so any number of them may list it."""
    return names_something(alternate) and not _PLACEHOLDER.fullmatch(alternate)


def keep_claims(facility: Facility, alternates: Iterable[str]) -> None:
    """Make the facility's claims follow its IDs. Call this under its lock, with the row as it is stored."""
    listed = {facility.identifier, *filter(can_be_claimed, alternates)}
    stored = _claims_of(facility=facility.pk)
    dropped = [c for c in stored if c.identifier not in listed and c.standing != Standing.OVERRULED]
    added = listed - {claim.identifier for claim in stored}
    if keys := {claim.key for claim in dropped} | set(map(Claim.key_of, added)):
        take_turn(keys)
        by_key, now = {claim.key: claim for claim in stored}, timezone.now()
        new = [Claim(facility=facility, identifier=each, key=Claim.key_of(each), since=now) for each in added]
        for claim in new:
            if respelt := by_key.get(claim.key):
                claim.since, claim.standing = respelt.since, respelt.standing
        for batch in batched(dropped, _BATCH):
            Claim.objects.filter(pk__in=[claim.pk for claim in batch]).delete()
        Claim.objects.bulk_create(new)
        if (moved := rank(keys)) or facility.contest:
            mark(moved | {facility.pk})
            return
    # Saving a row that was read before the lock may have put an old mark back.
    if facility.contest != max(_contest_of(c, facility.identifier) for c in [*stored, Claim()]):
        mark({facility.pk})


@prepared
def _claims_of(*, facility: UUID) -> QuerySet[Claim]:
    return Claim.objects.filter(facility=facility)


def take_turn(keys: Collection[str]) -> None:
    """Or two who take one ID at the same moment would not see each other. SQLite has one writer as it is."""
    if connection.vendor == "postgresql":
        locks = sorted({zlib.crc32(key.encode()) % _LOCKS for key in keys})
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT pg_advisory_xact_lock(%s, each) FROM unnest(%s::int[]) AS each", [_LOCK_CLASS, locks]
            )


def rank(keys: Collection[str]) -> set[UUID]:
    """Give each claim on these IDs its standing. Gives the facilities where one has moved."""
    moved: set[UUID] = set()
    for batch in batched(keys, _BATCH):
        claims = open_claims().filter(key__in=batch).exclude(standing=Standing.OVERRULED)
        # A circuit's ID may be on thousands of its cinemas, and is no contest.
        parties = defaultdict(set)
        for key, *party in claims.values_list("key", "facility__organisation", "standing").distinct():
            parties[key].add(tuple(party))
        for key, found in parties.items():
            if len(found) > 1 or any(standing != Standing.SOLE for _owner, standing in found):
                moved |= _rank_one(key, is_shared=len({owner for owner, _standing in found}) > 1)
    return moved


def _rank_one(key: str, *, is_shared: bool) -> set[UUID]:
    claims = open_claims().filter(key=key).exclude(standing=Standing.OVERRULED)
    holder = claims.order_by("since", "pk").values_list("facility__organisation", flat=True)[0]
    moved: set[UUID] = set()
    for standing, theirs in (
        (Standing.EARLIER if is_shared else Standing.SOLE, claims.filter(facility__organisation=holder)),
        (Standing.LATER, claims.exclude(facility__organisation=holder)),
    ):
        wrong = theirs.exclude(standing=standing)
        moved.update(wrong.values_list("facility", flat=True))
        wrong.update(standing=standing)
    return moved


def mark(facilities: Collection[UUID]) -> None:
    """Store on each facility what its claims come to, and announce it."""
    for batch in batched(sorted(facilities), _BATCH):
        rows = Facility.objects.filter(pk__in=batch).select_for_update(no_key=True).order_by("pk")
        stored = {facility.pk: facility for facility in rows.only("identifier", "contest")}
        contests = dict.fromkeys(stored, Contest.NONE)
        for claim in Claim.objects.filter(facility__in=batch).exclude(standing=Standing.SOLE):
            pk = claim.facility_id
            contests[pk] = max(contests[pk], _contest_of(claim, stored[pk].identifier))
        for contest in set(contests.values()):
            Facility.objects.filter(pk__in=[pk for pk in stored if contests[pk] == contest]).update(
                contest=contest
            )
        # Not the earlier claimant, or those who see only that one would learn that there is another.
        doubted = [pk for pk in stored if max(stored[pk].contest, contests[pk]) >= Contest.LATER]
        contests_changed.send(Claim, facilities=doubted)


def _contest_of(claim: Claim, facility_id: str) -> Facility.Contest:
    if claim.standing in Claim.ANSWERING:
        return Contest.EARLIER if claim.standing == Standing.EARLIER else Contest.NONE
    if claim.identifier == facility_id:
        return Contest.DISPLACED
    return Contest.LATER if claim.standing == Standing.LATER else Contest.NONE
