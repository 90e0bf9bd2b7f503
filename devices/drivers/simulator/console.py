"""`flmhub simulate_device`."""

import json
from argparse import ArgumentParser
from collections.abc import Callable

from devices.drivers.console import Options, WrongUsage
from devices.drivers.simulator import Fault, Simulator, made_up_kdm
from devices.drivers.simulator.unit import FAULTS
from devices.omb.console import values
from devices.omb.console.signals import interruptible
from flmcore.findings import Refused, error


def add_simulate_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("protocol", choices=FAULTS, help="for ST 430-17 there is simulate_omb")
    add("--bind", type=values.listening_endpoint, default="127.0.0.1:0", metavar="ADDRESS:PORT")
    add("--product")
    add("--serial")
    add("--software-version")
    add(
        "--kdms",
        type=values.integer(0, 10_000),
        default=2,
        metavar="N",
        help="how many it holds (default: 2)",
    )
    add("--fault", choices=[fault.value for fault in Fault])
    add("--seconds", type=values.integer(0, 10**9), help="stop after this long (default: when interrupted)")
    add("--json", action="store_true", help="describe the unit as one line of JSON")


def simulate_device(options: Options, announce: Callable[[str], object]) -> None:
    """Announce the unit once it listens, and serve until SIGINT or SIGTERM. Needs the main thread."""
    protocol, (host, port) = options["protocol"], options["bind"]
    if options["fault"] and options["fault"] not in FAULTS[protocol]:
        raise WrongUsage(f"The faults of {protocol} are {', '.join(FAULTS[protocol])}.")
    named = {
        "product": options["product"],
        "serial": options["serial"],
        "version": options["software_version"],
    }
    with interruptible() as stop, Simulator(host) as simulator:
        try:
            unit = simulator.add(
                protocol,
                port=port,
                kdms=[made_up_kdm() for _ in range(options["kdms"])],
                fault=options["fault"] and Fault(options["fault"]),
                **{name: value for name, value in named.items() if value},
            )
        except OSError as fault:
            message = f"The unit cannot listen here ({fault.strerror}). Change --bind."
            raise Refused(error("omb-cannot-listen", message, str(options["bind"]))) from fault
        if options["json"]:
            announce(json.dumps({"host": unit.host, "port": unit.port, "serial": unit.serial}))
        else:
            announce(f"{values.Endpoint(*unit.address)} {unit.serial}")
        stop.wait(options["seconds"])
