"""The filters that the register's list, page and zip share."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone

from accounts.actors import Actor
from facilities.models import Facility
from kdms.checks.checking import Match
from kdms.models import FiledKdm
from kdms.register.fit import is_current, is_for, is_known, is_stale
from kdms.register.verdicts import filed_kdms


def as_urn(text: str) -> str | None:
    """A UUID however it is written, as the register keeps it."""
    try:
        return UUID(text.strip().lower()).urn
    except ValueError:
        return None


def kdms_matching(
    actor: Actor, *, match: str = "", ended: bool | None = None, facilities: QuerySet[Facility] | None = None
) -> QuerySet[FiledKdm]:
    """A `match` leaves out those that have ended, unless they are asked for: nobody need make them again."""
    rows = filed_kdms(actor)
    if match or ended is not None:
        rows = rows.filter(**{"not_after__lte" if ended else "not_after__gt": timezone.now()})
    if facilities is not None:
        rows = rows.filter(is_for(actor, facilities))
    conditions: dict[str, Q] = {
        Match.CURRENT: is_current(actor),
        Match.RETIRED: is_stale(actor),
        Match.NONE: ~is_known(actor),
    }
    return rows.filter(conditions[match]) if match else rows
