"""`flmhub omb HOST:PORT COMMAND`."""

import re
import socket
from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from devices.omb.client import Client
from devices.omb.codec import Unencodable
from devices.omb.console import values
from devices.omb.console.commands import COMMANDS, Data, Options
from devices.omb.console.outcome import Outcome
from devices.omb.errors import ConnectionRefused, OmbError, TimedOut, Unreachable
from devices.omb.limits import Limits
from devices.omb.reader import DEFAULT_LIMITS
from devices.omb.tls import Context, client_context
from devices.pki.issuing import Identity
from flmcore.findings import Refused, error
from flmcore.text import printable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("endpoint", type=values.endpoint, metavar="HOST:PORT", help="IPv6 as [::1]:4000")
    _add_common(parser)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in COMMANDS.values():
        hyphenated = re.sub("[A-Z]", r"-\g<0>", command.name).lower()
        help = f"{command.help}; needs --yes" if command.effect else command.help
        own = commands.add_parser(command.name, aliases=[hyphenated], help=help, description=help)
        own.set_defaults(omb_command=command.name)
        for name, settings in command.arguments:
            own.add_argument(name, **settings)
        # With a default of its own, a subcommand would undo what was given before it.
        _add_common(own, default=SUPPRESS)


def _add_common(parser: ArgumentParser, **settings: Any) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON", **settings)
    parser.add_argument("--yes", action="store_true", help="allow a change to the OMB", **settings)
    parser.add_argument(
        "--timeout",
        type=values.integer(1, 86_400),
        metavar="SECONDS",
        help=f"for the whole command (default: {DEFAULT_LIMITS.total:g})",
        **settings,
    )


def run(options: Options, identity: Callable[[], Identity], limits: Limits = DEFAULT_LIMITS) -> Outcome:
    """Run the parsed command. Failures come back in the outcome, beside whatever was learnt before them."""
    command = COMMANDS[options["omb_command"]]
    limits = replace(limits, total=options["timeout"] or limits.total)
    data: Data = {}
    code = problem = ""
    try:
        if command.effect and not options["yes"]:
            raise Refused(error("omb-needs-yes", f"{command.name} {command.effect}. Add --yes to send it."))
        options = {**options, **command.prepare(options)}
        with _connect(options["endpoint"], client_context(identity()), limits) as client:
            data["tls_version"] = client.tls_version
            command.action(client, options, data)
    except OmbError as fault:
        code, problem = fault.code, fault.message
    except Refused as refusal:
        code, problem = refusal.findings[0].code, str(refusal)
    except Unencodable as fault:
        code, problem = "file-too-large", f"The request cannot be sent: {fault}."
    except KeyboardInterrupt:
        code, problem = "omb-interrupted", "Interrupted. The OMB may have carried out the last request."
    return Outcome(data, options["json"], code, printable(problem))


def _connect(endpoint: values.Endpoint, context: Context, limits: Limits) -> Client:
    try:
        found = socket.getaddrinfo(endpoint.host, endpoint.port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as fault:
        advice = "Check its spelling, or give the IP address."
        raise Unreachable(f"The name {endpoint.host} has no address.", advice) from fault
    # getnameinfo keeps the zone of a link-local address.
    numeric = socket.NI_NUMERICHOST | socket.NI_NUMERICSERV
    *others, last = dict.fromkeys(socket.getnameinfo(place, numeric)[0] for *_, place in found)
    for address in others:
        try:
            return Client(address, endpoint.port, context, limits)
        except (ConnectionRefused, Unreachable, TimedOut):
            continue
    return Client(last, endpoint.port, context, limits)
