"""Giving a device an address at which it is polled."""

from types import EllipsisType

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from devices.agent.messages import MOST_DEVICES
from devices.drivers import PROTOCOLS, Login
from devices.models import Agent, Device, Omb, Sighting
from devices.models.omb import AT_ONCE, NO_OFFER, NO_SERIAL
from devices.polling.logins import seal
from devices.polling.strays import is_at_odds
from facilities.changes import Source, lock

_UNPOLLED = {"last_poll": None, "failures": 0, "failing_since": None} | NO_OFFER
_NOTHING_SHOWN = {"shown_key": ""} | NO_SERIAL


@transaction.atomic
def set_address(
    device: Device,
    host: str,
    port: int | None,
    actor: Actor,
    interval_minutes: int | None = None,
    *,
    protocol: str | None = None,
    agent: Agent | EllipsisType | None = ...,
    login: Login | None = None,
) -> Omb:
    """Poll the device there from now on. Whether it may be reached is checked at each poll.

    What is not given stays as it is, but a login never follows a device to another address.
    """
    lock(device.facility, actor, Source.POLL)
    if Device.objects.filter(pk=device.pk).exclude(retired_at=None).exists():
        raise ValidationError(_("This device is retired. Reinstate it before giving it an address."))
    omb = Omb.objects.select_for_update().filter(device=device).first() or Omb(device=device)
    earlier, old_place, old_agent = _describe(omb), (omb.address, omb.protocol), omb.agent_id
    omb.host, omb.protocol = host, protocol or omb.protocol
    omb.port = _usual_port(omb.protocol) if port is None else port
    if interval_minutes is not None:
        omb.interval_minutes = interval_minutes
    if agent is not ...:
        omb.agent = agent
    omb.clean_fields(exclude=[field.name for field in Omb._meta.fields if not field.editable])
    if omb.agent and omb.agent_id != old_agent:
        _require_fit(omb.agent, device, actor)

    has_moved = (omb.address, omb.protocol) != old_place
    if has_moved:  # what was learnt at the old address goes, but a doubt lasts until the new one answers
        for name, value in (_UNPOLLED if is_at_odds(omb) else _UNPOLLED | _NOTHING_SHOWN).items():
            setattr(omb, name, value)
    if has_moved or omb.agent_id != old_agent:
        omb.addressed_at, omb.sealed_login = timezone.now(), ""
    elif _describe(omb) == earlier and not login:
        return omb
    if login:
        _keep_login(omb, login)
    before = "" if omb._state.adding else f" (before: {earlier})"
    omb.next_poll_at = AT_ONCE
    omb.save()
    audit(actor, device, f"Set the address {_describe(omb)}{', with a login' if login else ''}{before}")
    return omb


def login_of(user: str, password: str) -> Login | None:
    """From the two fields of a form or a request."""
    if password and not user:
        raise ValidationError({"user": _("Give the user name with the password.")})
    return Login(user, password) if user else None


def _usual_port(protocol: str) -> int:
    if port := PROTOCOLS[protocol].default_port:
        return port
    raise ValidationError(
        {"port": _("This protocol has no usual port. Give the one in the device’s settings.")}
    )


def _require_fit(agent: Agent, device: Device, actor: Actor) -> None:
    if not Agent.objects.visible_to(actor).filter(pk=agent.pk, organisation=device.facility.organisation_id):
        raise ValidationError({"agent": _("This cinema’s exhibitor has no such site agent.")})
    if agent.ombs.count() >= MOST_DEVICES:
        message = _("A site agent reads at most %(count)d devices. Add another agent.")
        raise ValidationError({"agent": message % {"count": MOST_DEVICES}})


def _keep_login(omb: Omb, login: Login) -> None:
    if omb.agent_id:
        message = _("An agent’s logins stay in the cinema. Set this one there, with “flmhub agent login”.")
    elif not PROTOCOLS[omb.protocol].needs_login:
        message = _("This protocol takes no login. Leave it out.")
    elif not login.is_plain_text:
        message = _("The login has a control character. Type it again.")
    else:
        omb.sealed_login = seal(login, omb.protocol, (omb.host, omb.port))
        return
    raise ValidationError({"user": message})


def _describe(omb: Omb) -> str:
    reader = f" by the site agent “{omb.agent}” ({omb.agent_id})" if omb.agent_id else ""
    return f"{omb.address}, polled every {omb.interval_minutes} min over {omb.protocol}{reader}"


@transaction.atomic
def remove_address(omb: Omb, actor: Actor) -> None:
    """Stop polling, and forget the polls. What they put into the FLM stays."""
    lock(omb.device.facility, actor, Source.POLL)
    action = f"Removed the address {omb.address}"
    if is_at_odds(omb):  # the doubt goes with the address, and must not leave the key looking confirmed
        Sighting.objects.filter(device=omb.device).delete()
        action += ", where another unit had answered"
    audit(actor, omb.device, action)
    omb.delete()


def audit(actor: Actor, device: Device, action: str) -> None:
    AuditEntry.record(actor, device.facility.organisation_id, f"{device.facility}, {device}: {action}")
