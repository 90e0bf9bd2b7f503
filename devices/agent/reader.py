"""Carrying out one order. This is all that a hub can make an agent do."""

import logging
from dataclasses import replace
from functools import partial

from devices.agent.clock import HubClock
from devices.agent.messages import MOST_ERROR_CHARACTERS, Order, Report
from devices.agent.site import Site, place_of
from devices.drivers import PROTOCOLS, ReadFailed, errors, read
from devices.drivers.reading_json import to_json
from devices.omb.labels import label
from devices.omb.tls import Context

log = logging.getLogger(__name__)


def carry_out(order: Order, site: Site, context: Context, clock: HubClock) -> Report:
    """Never raises, and is safe in many threads."""
    address = order.host, order.port
    report = partial(Report, device=order.device, address_stamp=order.address_stamp, at=clock.now())
    if order.protocol not in PROTOCOLS:
        return report(
            error_code="omb-agent-fault", error="The agent does not know this protocol. Upgrade it."
        )
    try:
        login = site.login_for(order.protocol, *address)
        found = read(order.protocol, address, login, networks=site.networks, context=context)
    except ReadFailed as fault:
        message = f"{fault.what} {_advice(fault, order)}"
        return report(error_code=fault.code, error=label(message, MOST_ERROR_CHARACTERS))
    except Exception:
        log.exception("Reading %s failed.", place_of(order.protocol, *address))
        return report(error_code="omb-agent-fault", error="The agent failed in this poll. Look in its log.")
    offset = clock.correct(found.clock_offset_seconds)
    return report(reading=to_json(replace(found, clock_offset_seconds=offset)))


def _advice(fault: ReadFailed, order: Order) -> str:
    if isinstance(fault, errors.NotAllowed):
        return "They are set on the agent’s machine, with `flmhub agent networks`."
    if isinstance(fault, errors.LoginRefused):
        place = place_of(order.protocol, order.host, order.port)
        return f"On the agent’s machine, run `flmhub agent login {place} --user NAME`."
    return fault.message.removeprefix(fault.what).strip()
