"""`flmhub agent`."""

import fcntl
import logging
import shutil
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from ipaddress import ip_network
from pathlib import Path
from typing import Any

from devices.agent.hub import Hub
from devices.agent.running import Runner
from devices.agent.site import Site, place_of
from devices.drivers import PROTOCOLS, Login
from devices.drivers.console import PASSWORD_VARIABLE, WrongUsage, ask_password, device_address
from devices.omb import identity
from devices.omb.console.signals import interruptible
from devices.omb.tls import client_context
from flmcore.findings import Refused, error

Options = Mapping[str, Any]
Say = Callable[[str], object]


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(
        dest="action", required=True, metavar="ACTION", parser_class=ArgumentParser
    )
    add = actions.add_parser(
        "enrol", help="join a hub, with the code that an owner has made there"
    ).add_argument
    add("url", metavar="URL", help="the hub’s address")
    add("code", metavar="CODE")
    add(
        "--network",
        dest="networks",
        type=_network,
        action="extend",
        nargs="+",
        required=True,
        metavar="CIDR",
        help="where devices may be read, such as 10.20.0.0/24",
    )
    add = actions.add_parser("run", help="read the devices and report, until stopped").add_argument
    add("--once", action="store_true", help="read each device, report, and exit")
    add = actions.add_parser(
        "login", help="keep a device’s login, for that address and protocol"
    ).add_argument
    add("protocol", choices=[name for name, each in PROTOCOLS.items() if each.needs_login])
    add("address", type=device_address, metavar="HOST[:PORT]", help="as it is written on the hub")
    add("--user", help=f"the password is asked for, or taken from {PASSWORD_VARIABLE}")
    add("--forget", action="store_true")
    add = actions.add_parser(
        "networks", help="replace the networks in which devices may be read"
    ).add_argument
    add("networks", type=_network, nargs="+", metavar="CIDR")
    actions.add_parser("status", help="show what is set, and how many reports wait")


def enrol(folder: Path, options: Options, say: Say) -> None:
    # The lock also shows that the folder takes files, before the code is spent.
    with closing(Hub(options["url"])) as hub, _alone(folder):
        earlier = Site.load(folder) if Site.exists(folder) else None
        answer = hub.enrol(options["code"])
        # The next reports are numbered from what the hub says, and each device is read afresh.
        shutil.rmtree(folder / "spool", ignore_errors=True)
        (folder / "orders.json").unlink(missing_ok=True)
        Site(hub.url, answer["credential"], options["networks"], earlier.logins if earlier else {}).save(
            folder
        )
    say(f"Enrolled as “{answer['name']}” of {answer['organisation']}. Now start `flmhub agent run`.")


def run(folder: Path, options: Options, say: Say) -> None:
    logging.basicConfig(format="%(levelname)s %(message)s")
    logging.getLogger("devices.agent").setLevel(logging.INFO)
    Site.load(folder)  # before anything is made in a folder that may be the wrong one
    with _alone(folder), closing(Runner(folder, client_context(identity.of_environment()))) as runner:
        if not options["once"]:
            with interruptible() as stop:
                runner.run(stop)
            return
        read = 0
        for order, report in runner.once():
            outcome = f"[{report.error_code}] {report.error}" if report.error_code else "read"
            say(f"{place_of(order.protocol, order.host, order.port)}: {outcome}")
            read += not report.error_code
        say(f"{read} read, and all reported.")


def login(folder: Path, options: Options, say: Say) -> None:
    if bool(options["user"]) == options["forget"]:
        raise WrongUsage("Give either --user or --forget.")
    site, (host, port) = Site.load(folder), options["address"]
    place = place_of(options["protocol"], host, port or PROTOCOLS[options["protocol"]].default_port or 0)
    if options["forget"]:
        if not site.logins.pop(place, None):
            raise Refused(
                error("omb-login-missing", "No login is kept for it. See `flmhub agent status`.", place)
            )
    else:
        given = Login(options["user"], ask_password())
        if not given.is_plain_text:
            raise WrongUsage("The login has a control character. Type it again.")
        site.logins[place] = [given.user, given.password]
    site.save(folder)
    say(f"The login for {place} is {'forgotten' if options['forget'] else 'kept'}.")


def networks(folder: Path, options: Options, say: Say) -> None:
    site = Site.load(folder)
    site.networks = options["networks"]
    site.save(folder)
    say(f"Networks: {', '.join(site.networks)}")


def status(folder: Path, options: Options, say: Say) -> None:
    site = Site.load(folder)
    say(f"Hub: {site.hub}")
    say(f"Networks: {', '.join(site.networks)}")
    say(f"Logins for: {', '.join(site.logins) or 'none'}")
    say(f"Reports waiting: {len(list((folder / 'spool').glob('[0-9]*.json')))}")


ACTIONS = {action.__name__: action for action in (enrol, run, login, networks, status)}


@contextmanager
def _alone(folder: Path) -> Iterator[None]:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with (folder / "lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Refused(
                error("agent-running", "An agent is running here. Stop it first.", str(folder))
            ) from None
        yield


def _network(text: str) -> str:
    try:
        return str(ip_network(text.strip()))
    except ValueError as fault:
        raise ArgumentTypeError(f"{fault}. Write a network as 10.20.0.0/24.") from None
