"""Granting and withdrawing a distributor's sight of facilities."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.dispatch import Signal
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry, Organisation
from facilities.models import Facility, Share

# Sent with `exhibitor` and `distributor`, inside the transaction.
sharing_changed = Signal()


@transaction.atomic
def share(
    exhibitor: Organisation, distributor: Organisation, facility: Facility | None, actor: Actor
) -> Share:
    """Share one facility, or with None all, present and future. Sharing twice changes nothing."""
    grants = _locked_grants(exhibitor, distributor, actor)
    if existing := grants.filter(facility=facility).first():
        return existing
    grant = Share(exhibitor=exhibitor, distributor=distributor, facility=facility)
    grant.full_clean()
    grant.save()
    AuditEntry.record(actor, exhibitor.pk, f"Shared {grant}")
    sharing_changed.send(Share, exhibitor=exhibitor, distributor=distributor)
    return grant


@transaction.atomic
def stop_sharing(
    exhibitor: Organisation, distributor: Organisation, facility: Facility | None, actor: Actor
) -> None:
    """Withdraw one facility, or with None everything. Afterwards the distributor does not see it."""
    grants = _locked_grants(exhibitor, distributor, actor)
    if facility and grants.filter(facility=None).exists():
        message = _(
            "%(distributor)s sees all cinemas. Withdraw that first, then share those that it should see."
        )
        raise ValidationError(message, params={"distributor": distributor})
    for grant in grants.filter(facility=facility) if facility else grants:
        withdraw(grant, actor)


@transaction.atomic
def withdraw(grant: Share, actor: Actor) -> None:
    _locked_grants(grant.exhibitor, grant.distributor, actor).filter(pk=grant.pk).delete()
    AuditEntry.record(actor, grant.exhibitor_id, f"Stopped sharing {grant}")
    sharing_changed.send(Share, exhibitor=grant.exhibitor, distributor=grant.distributor)


def distributors_of(facility: Facility) -> QuerySet[Organisation]:
    """Those who see a change to this facility."""
    grants = Share.objects.filter(exhibitor=facility.organisation_id)
    grants = grants.filter(facility=None) | grants.filter(facility=facility)
    return Organisation.objects.filter(pk__in=grants.values("distributor"))


def pickable_distributors(actor: Actor) -> QuerySet[Organisation]:
    """Those that chose to be listed, and those that the actor knows of since it shares with them."""
    known = Q(is_listed=True) | Q(pk__in=Share.objects.visible_to(actor).values("distributor"))
    return Organisation.objects.filter(known, kind=Organisation.Kind.DISTRIBUTOR)


def _locked_grants(exhibitor: Organisation, distributor: Organisation, actor: Actor) -> QuerySet[Share]:
    if not Organisation.objects.editable_by(actor).select_for_update(no_key=True).filter(pk=exhibitor.pk):
        raise PermissionDenied(_("Only an owner can change sharing."))
    return Share.objects.filter(exhibitor=exhibitor, distributor=distributor)
