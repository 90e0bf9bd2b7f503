"""`flmhub simulate_omb`."""

import json
from argparse import ArgumentParser
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import reduce
from operator import or_
from typing import Any

from devices.omb import tls
from devices.omb.codes import CplVerdict, KdmVerdict, OmbStatus
from devices.omb.console import values
from devices.omb.console.signals import interruptible
from devices.omb.simulator import Fault, Simulator, Unit
from devices.omb.simulator.show import Show
from flmcore.findings import Refused, error

MOST_UNITS = 5_000
# Beyond this, units share one TLS key: making a key takes about a tenth of a second.
MOST_OWN_KEYS = 10

_HOUR = 3600


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--bind",
        type=values.listening_endpoint,
        default="127.0.0.1:0",
        metavar="ADDRESS:PORT",
        help="the first unit's; port 0 lets the system choose each (default: %(default)s)",
    )
    add("--units", type=values.integer(1, MOST_UNITS), default=1, help="default: 1")
    add("--tls", choices=tls.VERSIONS, default="1.3", help="the highest version (default: 1.3)")
    add("--product", default=Unit.product)
    add("--software-version", default=Unit.version)
    add("--status", choices=OmbStatus.__members__, default=Unit.status.name)
    add("--clock-offset", type=values.integer(-(10**9), 10**9), default=0, metavar="SECONDS")
    add("--no-log-signer", action="store_true")
    add("--shows", type=values.integer(0, 1000), default=2, help="past shows in the log (default: 2)")
    add("--cpl-verdict", choices=CplVerdict.__members__, action="append", help="given to every CPL")
    add("--kdm-verdict", choices=KdmVerdict.__members__, action="append", help="given to every KDM")
    add("--fault", choices=[fault.value for fault in Fault])
    add("--reply-seconds", type=values.integer(0, 3600), default=0, metavar="N", help="before each reply")
    add("--busy", type=values.integer(0, 10**9), default=0, metavar="N", help="for the first N requests")
    add(
        "--faulty-units",
        type=values.integer(0, MOST_UNITS),
        metavar="N",
        help="only the first N play --fault and --busy (default: all)",
    )
    add("--seconds", type=values.integer(0, 10**9), help="stop after this long (default: when interrupted)")
    add("--json", action="store_true", help="list the units as one line of JSON")


def run(options: Mapping[str, Any], announce: Callable[[str], object]) -> None:
    """Announce the units once they all listen, and serve until SIGINT or SIGTERM. Needs the main thread."""
    with interruptible() as stop, running(options) as simulator:
        announce(render(simulator.units, as_json=options["json"]))
        stop.wait(options["seconds"])


@contextmanager
def running(options: Mapping[str, Any]) -> Iterator[Simulator]:
    host, first_port = options["bind"]
    with Simulator(host) as simulator:
        for number in range(options["units"]):
            port = first_port and first_port + number
            try:
                _add_unit(simulator, options, number, port)
            except (OSError, OverflowError) as fault:
                cause = getattr(fault, "strerror", None) or fault
                message = f"A unit cannot listen here ({cause}). Change --bind, or run fewer units."
                raise Refused(
                    error("omb-cannot-listen", message, str(values.Endpoint(host, port)))
                ) from fault
        yield simulator


def render(units: list[Unit], *, as_json: bool) -> str:
    if as_json:
        return json.dumps([{"host": unit.host, "port": unit.port, "serial": unit.serial} for unit in units])
    return "\n".join(f"{values.Endpoint(unit.host, unit.port)} {unit.serial}" for unit in units)


def _add_unit(simulator: Simulator, options: Mapping[str, Any], number: int, port: int) -> None:
    faulty = options["faulty_units"] is None or number < options["faulty_units"]
    unit = simulator.add(
        port=port,
        own_key=options["units"] <= MOST_OWN_KEYS,
        log_signer=not options["no_log_signer"],
        max_tls=options["tls"],
        product=options["product"],
        version=options["software_version"],
        status=OmbStatus[options["status"]],
        clock_offset=options["clock_offset"],
        show=Show(
            reduce(or_, (CplVerdict[name] for name in options["cpl_verdict"] or ()), CplVerdict.NO_ERROR),
            reduce(or_, (KdmVerdict[name] for name in options["kdm_verdict"] or ()), KdmVerdict.NO_ERROR),
        ),
        fault=Fault(options["fault"]) if faulty and options["fault"] else None,
        reply_seconds=options["reply_seconds"],
        busy=options["busy"] if faulty else 0,
    )
    for hours_ago in range(3 * options["shows"], 0, -3):
        start = unit.now() - hours_ago * _HOUR
        unit.log.record_show(start, start + 2 * _HOUR)
