"""A cinema changes hands: one owner offers it, and the other accepts."""

import re

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, Service
from accounts.models import AuditEntry, Invitation, Membership, Organisation, Token
from facilities import claims
from facilities.changes import Source, changing, lock
from facilities.models import Claim, Facility, NetworkDelivery, SatelliteDelivery, Share
from facilities.models.transfer import Transfer

Status = Transfer.Status

# Sent with `facility`, `seller` and `buyer`, inside the change, when the facility is the buyer's.
# Whoever keeps something of the seller's on a facility ends it here.
facility_transferred = Signal()

# A user's name, or a query that may hold a token.
_HAS_LOGIN = re.compile(r"[@?]")


@transaction.atomic
def offer(facility: Facility, buyer_slug: str, actor: Actor) -> Transfer:
    if not actor.can_manage:
        raise PermissionDenied(_("Only an owner can offer a cinema."))
    lock(facility, actor, Source.ADMIN)
    facility.refresh_from_db()
    exhibitors = Organisation.objects.filter(kind=Organisation.Kind.EXHIBITOR)
    buyer = exhibitors.exclude(pk=facility.organisation_id).filter(slug=buyer_slug.strip().lower()).first()
    if buyer is None:
        raise ValidationError({"buyer": _("No other exhibitor has this short name. Ask the buyer for it.")})
    if Transfer.objects.filter(facility=facility, status=Status.OFFERED).exists():
        raise ValidationError(_("This cinema is on offer already. Withdraw that offer first."))
    transfer = Transfer.objects.create(
        facility=facility,
        seller=facility.organisation,
        buyer=buyer,
        name=str(facility),
        identifier=facility.identifier,
    )
    _record(transfer, actor)
    return transfer


@transaction.atomic
def call_off(transfer: Transfer, actor: Actor) -> None:
    """The buyer declines, or the seller withdraws."""
    is_buyer = actor.organisation_id == transfer.buyer_id
    _end(transfer, Status.DECLINED if is_buyer else Status.WITHDRAWN, actor)


@transaction.atomic
def accept(transfer: Transfer, actor: Actor) -> list[str]:
    """Gives what was the seller's, and has been taken out of the cinema's FLM."""
    if not may_accept(transfer, actor):
        raise PermissionDenied(_("Only an owner of the buyer can accept."))
    facility, seller, buyer = transfer.facility, transfer.seller, transfer.buyer
    # Sharing takes this lock, so no grant of the seller's can slip in behind.
    list(Organisation.objects.select_for_update(no_key=True).filter(pk=seller.pk))
    # The buyer is outside the facility's wall until this is done.
    with changing(facility, Service(str(actor)), Source.ADMIN, f"Taken over from {seller}"):
        _end(transfer, Status.ACCEPTED, actor)
        facility.refresh_from_db()
        removed = [*_drop_logins(facility), *_drop_sellers_ids(facility)]
        Share.objects.filter(facility=facility).delete()
        _end_rights(facility)
        Facility.objects.filter(pk=facility.pk).update(organisation=buyer)
        facility.refresh_from_db()
        _rank_claims(facility)
        facility_transferred.send(Facility, facility=facility, seller=seller, buyer=buyer)
    return removed


def may_accept(transfer: Transfer, actor: Actor) -> bool:
    return actor.is_operator or (actor.can_manage and actor.organisation_id == transfer.buyer_id)


def _end(transfer: Transfer, status: Transfer.Status, actor: Actor) -> None:
    waiting = Transfer.objects.visible_to(actor).filter(pk=transfer.pk, status=Status.OFFERED)
    if not waiting.update(status=status, ended_at=timezone.now()):
        raise ValidationError(_("This offer is no longer open."))
    transfer.refresh_from_db(fields=["status", "ended_at"])
    _record(transfer, actor)


def _record(transfer: Transfer, actor: Actor) -> None:
    """Neither party learns who works for the other."""
    action = f"{transfer.get_status_display()}: {transfer}, from {transfer.seller} to {transfer.buyer}"
    for party, other in (transfer.seller, transfer.buyer), (transfer.buyer, transfer.seller):
        AuditEntry.record(
            Service(str(other)) if actor.organisation_id == other.pk else actor, party.pk, action
        )


def _drop_logins(facility: Facility) -> list[str]:
    routes = [
        *(r for r in NetworkDelivery.objects.filter(method__facility=facility) if _HAS_LOGIN.search(r.url)),
        *(r for r in SatelliteDelivery.objects.filter(method__facility=facility) if "@" in r.provider),
    ]
    for route in routes:
        route.delete()
    return [_("%(count)d delivery addresses with logins") % {"count": len(routes)}] if routes else []


def _drop_sellers_ids(facility: Facility) -> list[str]:
    """An ID that the seller's other cinemas list too is the circuit's. Kept, it would put them all in doubt."""
    others = Claim.objects.filter(facility__organisation=facility.organisation_id).exclude(facility=facility)
    shared = facility.claims.filter(key__in=others.values("key")).exclude(identifier=facility.identifier)
    names = list(shared.values_list("identifier", flat=True))
    facility.alternate_ids.filter(identifier__in=names).delete()
    claims.keep_claims(facility, facility.alternate_ids.values_list("identifier", flat=True))
    return [_("the ID %(id)s") % {"id": name} for name in names]


def _end_rights(facility: Facility) -> None:
    """Or they would count again if the cinema ever came back."""
    for model in (Membership, Token, Invitation):
        limited = model.objects.filter(cinemas__isnull=False, organisation=facility.organisation_id)
        for pk, cinemas in limited.values_list("pk", "cinemas"):
            if cinemas and str(facility.pk) in cinemas:
                limited.filter(pk=pk).update(cinemas=[each for each in cinemas if each != str(facility.pk)])


def _rank_claims(facility: Facility) -> None:
    """They keep their dates. A contest between seller and buyer ends here."""
    keys = set(facility.claims.values_list("key", flat=True))
    claims.take_turn(keys)
    if moved := claims.rank(keys):
        claims.mark(moved)
