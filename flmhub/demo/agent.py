"""A site agent that reads two simulated Dolby servers, which hold the booking's KDMs."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from ipaddress import ip_address
from pathlib import Path
from uuid import UUID

from django.conf import settings

from accounts.actors import Actor
from accounts.models import Organisation
from devices.agent.clock import HubClock
from devices.agent.reader import carry_out
from devices.agent.site import Site, place_of
from devices.drivers import PROTOCOLS
from devices.drivers.reading import HeldKdm
from devices.drivers.simulator import Simulator, Unit
from devices.holders import suite_recipients
from devices.identity import hub_identity
from devices.models import Agent, DeviceCertificate
from devices.omb.tls import client_context
from devices.polling.addresses import set_address
from devices.polling.agents import add_agent, enrol, renew_code
from devices.polling.reports import orders_for, take_report
from flmhub.demo.circuit import CINEMAS
from flmhub.demo.ombs import NETWORK
from flmhub.supervisor import Child
from kdms.models import FiledKdm

_CINEMA = CINEMAS[1].name
_PROTOCOLS = {"1": "dolby-soap", "2": "doremi-klv"}  # by auditorium


@contextmanager
def running_servers(exhibitor: Organisation, listener: socket.socket, actor: Actor) -> Iterator[list[Child]]:
    """Start the servers and read them once. Gives the agent's process, unless a visitor has revoked it."""
    agent = Agent.objects.filter(organisation=exhibitor, name=_CINEMA).first()
    if agent and agent.revoked_at:
        yield []
        return
    blocks = suite_recipients().filter(
        device__facility__organisation=exhibitor,
        device__facility__name=_CINEMA,
        device__facility__archived_at=None,
        device__auditorium__name__in=_PROTOCOLS,
    )
    if agent:  # a visitor may have changed or removed an address
        blocks = blocks.filter(device__omb__agent=agent, device__omb__host="127.0.0.1")
    agent = renew_code(agent, actor) if agent else add_agent(exhibitor, _CINEMA, actor)
    agent, credential = enrol(agent.enrolment_code or "")
    site = Site(_loopback_url(listener), credential, [NETWORK])
    with Simulator() as simulator:
        for held in blocks:
            unit = _start(simulator, held)
            set_address(held.device, *unit.address, actor, 1, protocol=unit.protocol, agent=agent)
            if PROTOCOLS[unit.protocol].needs_login:
                site.logins[place_of(unit.protocol, *unit.address)] = [unit.login.user, unit.login.password]
        _read_once(agent, site)
        site.save(Path(settings.DATA_DIR, "agent"))
        # It ends when a visitor revokes it.
        child = Child("site agent", ["flmhub", "agent", "run"], [listener], may_end=True)
        yield [child] if site.hub else []


def _start(simulator: Simulator, held: DeviceCertificate) -> Unit:
    device = held.device
    assert device.auditorium
    kdms = [
        HeldKdm(
            message_id=UUID(kdm.message_id),
            cpl_id=UUID(kdm.cpl_id),
            not_before=kdm.not_before,
            not_after=kdm.not_after,
        )
        for kdm in FiledKdm.objects.filter(suite=device.suite_id).exclude(message_id="").exclude(cpl_id="")
    ]
    protocol = _PROTOCOLS[device.auditorium.name]
    unit = simulator.add(protocol, product=device.model or "", serial=device.serial or "", kdms=kdms)
    unit.sm_chain = held.chain
    return unit


def _read_once(agent: Agent, site: Site) -> None:
    """So that the first page already shows what they say."""
    orders, context = orders_for(agent, agent.version), client_context(hub_identity())
    for number, order in enumerate(orders.devices, orders.last_report + 1):
        take_report(agent, replace(carry_out(order, site, context, HubClock(orders.time)), number=number))


def _loopback_url(listener: socket.socket) -> str:
    """Empty where the hub does not listen there, since an agent sends plain http nowhere else."""
    host, port = listener.getsockname()[:2]
    if not (ip_address(host).is_loopback or ip_address(host).is_unspecified):
        return ""
    return f"http://[::1]:{port}" if ":" in host else f"http://{host.replace('0.0.0.0', '127.0.0.1')}:{port}"
