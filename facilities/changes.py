"""The one way to change a facility: lock it, write its rows, and announce the change before committing."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.dispatch import Signal
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, may_add_cinemas

if TYPE_CHECKING:
    from facilities.models import Facility

# Sent with `changes`, of distinct facilities, inside the transaction. A receiver that raises undoes them all.
facilities_changed = Signal()

_open: ContextVar[tuple["Change", ...]] = ContextVar("changes under way", default=())


class Source(models.TextChoices):
    ADMIN = "admin", _("Edited in the browser")
    API = "api", _("Edited through the API")
    IMPORT = "import", _("Imported from an FLM")
    LIST = "list", _("Imported from a list or certificates")
    POLL = "poll", _("Read from the device")
    FEED = "feed", _("Mirrored from a feed")
    CODE = "code", _("Edited by a script")


@dataclass
class Change:
    facility_id: UUID
    actor: Actor
    source: Source
    reason: str
    # A writer that ends with all of the facility's rows in memory leaves them here, to spare receivers the queries.
    rows: object = None


@contextmanager
def changing(facility: "Facility", actor: Actor, source: Source, reason: str = "") -> Iterator[Change | None]:
    """Make everything inside one change of the facility, with at most one revision.

    Load the rows to be changed inside the block: what was read before the lock may be stale.
    A block inside another for the same facility is part of the outer change, and is given None.
    """
    if any(change.facility_id == facility.pk for change in _open.get()):
        yield None
        return
    with transaction.atomic():
        lock(facility, actor, source)
        change = Change(facility.pk, actor, source, reason)
        with changing_together([change]):
            yield change


@contextmanager
def changing_together(changes: Sequence[Change]) -> Iterator[None]:
    """`changing` for several facilities that this transaction has locked. They share their receivers' queries."""
    outer = _open.set((*_open.get(), *changes))
    try:
        yield
    finally:
        _open.reset(outer)
    facilities_changed.send(Change, changes=changes)


def open_change(facility: "Facility") -> Change:
    for change in _open.get():
        if change.facility_id == facility.pk:
            return change
    raise RuntimeError("This must be called inside `changing`.")


def lock(facility: "Facility", actor: Actor, source: Source) -> None:
    """Keep other writers out until the transaction ends, or refuse an actor who may not write."""
    if facility._state.adding:
        allowed = actor.is_operator or (
            may_add_cinemas(actor) and actor.organisation_id == facility.organisation_id
        )
    else:
        manager = type(facility).objects
        # A mirrored facility is closed to everybody but its feed.
        rows = manager.visible_to(actor) if source is Source.FEED else manager.editable_by(actor)
        allowed = touch(rows.filter(pk=facility.pk))
    if not allowed and facility.mirrored_from:
        raise PermissionDenied(_("This facility is mirrored from a feed. Detach it to change it here."))
    if not allowed and facility._state.adding and actor.can_edit and not may_add_cinemas(actor):
        raise PermissionDenied(_("Your access is limited to some cinemas, and this is none of them."))
    if not allowed:
        raise PermissionDenied(_("You may not change this facility."))


def touch(facilities: "models.QuerySet[Facility]") -> bool:
    """Lock these, and give them a new `edition`, which ends all that was remembered of them. False if there are none.

    Every writer does so through `lock`. Call it for a fact that decides readiness and is written without that.
    """
    return bool(facilities.update(edition=new_edition()))


def new_edition() -> int:
    """Random, so that the sum of many stands for just those, and small enough to be summed."""
    return secrets.randbits(40)
