"""Changing which IDs a cinema has: by its owner's wish, or by the operator's ruling."""

import uuid
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry, Organisation
from facilities.changes import Source, changing, open_change
from facilities.claims import mark, open_claims, rank, take_turn
from facilities.models import AlternateID, Claim, Facility, FormerID
from flmcore.values import names_something
from plumbing.prepared import prepared

Standing = Claim.Standing


def own_facility(organisation: Organisation, identifier: str) -> Facility | None:
    """The organisation's cinema that has this FacilityID, or else the last one that had it.

    One that was merged into another is archived with its FacilityID, which then means that other.
    """
    facility = next(iter(_known_as(owner=organisation.pk, identifier=identifier)), None)
    if facility and not facility.archived_at:
        return facility
    heir = once_known_as(organisation, identifier)
    return facility if facility and (heir is None or heir.archived_at) else heir


def once_known_as(organisation: Organisation, identifier: str) -> Facility | None:
    return next((each.facility for each in _former_ids(owner=organisation.pk, identifier=identifier)), None)


@prepared
def _known_as(*, owner: UUID, identifier: str) -> QuerySet[Facility]:
    return Facility.objects.filter(organisation=owner, identifier=identifier)


@prepared
def _former_ids(*, owner: UUID, identifier: str) -> QuerySet[FormerID]:
    former = FormerID.objects.filter(facility__organisation=owner, identifier=identifier)
    return former.select_related("facility").order_by("-pk")


def change_id(facility: Facility, identifier: str) -> None:
    """The old FacilityID becomes an alternate, unless it was another's. Call this inside `changing`."""
    old, new = facility.identifier, _sound(identifier)
    if new == old:
        return
    claims = open_claims().filter(key=Claim.key_of(new))
    of_others = claims.filter(standing__in=Claim.ANSWERING).exclude(
        facility__organisation=facility.organisation_id
    )
    if of_others.exists() or claims.filter(facility=facility, standing=Standing.OVERRULED).exists():
        raise ValidationError(
            {"identifier": _("This ID is in use on this hub. If it is yours, ask the operator.")}
        )
    was_its_own = facility.claims.filter(identifier=old, standing__in=Claim.ANSWERING).exists()
    set_id(facility, new)
    facility.former_ids.filter(identifier__in=(old, new)).delete()
    facility.former_ids.create(identifier=old)
    listed = AlternateID.objects.filter(facility=facility)
    listed.filter(identifier__in=(old, new)).delete()
    if was_its_own:
        AlternateID(facility=facility, identifier=old).save()


def set_id(facility: Facility, identifier: str) -> None:
    """Replace the FacilityID, and nothing else. Call this inside `changing`."""
    facility.require_free(identifier)
    action = f"Changed the FacilityID of {facility} from {facility.identifier} to {identifier}"
    AuditEntry.record(open_change(facility).actor, facility.organisation_id, action)
    Facility.objects.filter(pk=facility.pk).update(identifier=identifier)
    facility.identifier = identifier


def _sound(identifier: str) -> str:
    if not names_something(identifier.strip()):
        raise ValidationError({"identifier": _("This ID does not tell one cinema from another.")})
    trial = Facility(identifier=identifier)
    trial.clean_fields(exclude=[field.name for field in Facility._meta.fields if field.name != "identifier"])
    return trial.identifier


@transaction.atomic
def settle(claim: Claim, actor: Actor, reason: str = "") -> None:
    """Rule that the ID is this cinema's organisation's, and take it from every other."""
    claims = _locked_claims(claim, actor)
    facility = claim.facility
    own = claims.filter(facility=facility)
    own.update(standing=Standing.SOLE)
    rivals = claims.exclude(facility__organisation=facility.organisation_id)
    for rival in rivals.exclude(standing=Standing.OVERRULED).select_related("facility"):
        _take_away(rival, actor, reason)
    listed = [facility.identifier, *facility.alternate_ids.values_list("identifier", flat=True)]
    own.exclude(identifier__in=listed).delete()  # it was taken away before, and may now be added again
    mark(rank([claim.key]) | {facility.pk})
    _record(actor, facility, f"Ruled that the ID {claim} belongs to {facility}", reason)


@transaction.atomic
def free(claim: Claim, actor: Actor, reason: str = "") -> None:
    """Take the ID from this cinema, so that the next claimant has it, or anybody may."""
    _locked_claims(claim, actor)
    if claim.is_facility_id and claim.facility.mirrored_from:
        raise ValidationError(_("This FacilityID comes from a feed. Have the cinema detached first."))
    _take_away(claim, actor, reason)


def _locked_claims(claim: Claim, actor: Actor) -> QuerySet[Claim]:
    if not actor.is_operator:
        raise PermissionDenied(_("Only the operator settles whose an ID is."))
    claims = open_claims().filter(key=claim.key)
    # In the order in which every change takes its locks: the facility, then the ID.
    facilities = Facility.objects.filter(pk__in=claims.values("facility")).order_by("pk")
    list(facilities.select_for_update(no_key=True).values_list("pk"))
    take_turn([claim.key])
    if not claims.filter(pk=claim.pk).exists():
        raise ValidationError(_("The cinema has given this ID up meanwhile, so nothing was changed."))
    claim.facility.refresh_from_db()
    return claims


def _take_away(claim: Claim, actor: Actor, reason: str) -> None:
    facility = claim.facility
    facility.refresh_from_db()
    facility.claims.filter(key=claim.key).update(standing=Standing.OVERRULED)
    # A mirror goes on saying what its source says, but no longer answers for the ID.
    if not facility.mirrored_from:
        with changing(
            facility, actor, Source.ADMIN, f"The operator took the ID {claim} away. {reason}".strip()
        ):
            if Claim.key_of(facility.identifier) == claim.key:
                change_id(facility, uuid.uuid4().urn)
            spellings = facility.claims.filter(key=claim.key).values("identifier")
            facility.alternate_ids.filter(identifier__in=spellings).delete()
    mark(rank([claim.key]) | {facility.pk})
    _record(actor, facility, f"Took the ID {claim} from {facility}", reason)


def _record(actor: Actor, facility: Facility, action: str, reason: str) -> None:
    AuditEntry.record(actor, facility.organisation_id, f"{action}: {reason}" if reason else action)
