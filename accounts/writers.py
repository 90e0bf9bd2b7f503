"""Who may write what an organisation of either kind keeps beside cinemas: KDMs, bookings and the like."""

from accounts.actors import Actor, Service
from accounts.models import Organisation, Role, Token


def writers(actor: Actor) -> bool:
    """An owner, an editor or a write token. Unlike `can_edit`, a distributor's too."""
    if isinstance(actor, Token):
        return actor.can_write
    return actor.can_manage or getattr(actor, "role", None) == Role.EDITOR


class _DistributorService(Service):
    is_distributor = True
    can_edit = False


def service_for(organisation: Organisation, name: str) -> Service:
    """A command or job that sees and writes what the organisation's owner does."""
    return (_DistributorService if organisation.is_distributor else Service)(name, organisation.pk)
