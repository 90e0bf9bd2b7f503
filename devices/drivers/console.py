"""`flmhub read_device`, and what the agent’s commands share with it."""

import getpass
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from devices.drivers import PROTOCOLS, READ_LIMITS, Login, ReadFailed, Reading, read
from devices.drivers.reading_json import to_json
from devices.drivers.transcript import Transcript
from devices.omb.console import values
from devices.omb.console.outcome import Outcome
from devices.omb.tls import client_context
from devices.pki.certificates import load_certificate
from devices.pki.issuing import Identity

PASSWORD_VARIABLE = "FLMHUB_DEVICE_PASSWORD"
# Whoever has a shell here can connect anywhere already.
_ANYWHERE = ("0.0.0.0/0", "::/0")

Options = Mapping[str, Any]


class WrongUsage(Exception):
    pass


def add_read_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("protocol", choices=PROTOCOLS)
    add("address", type=device_address, metavar="HOST[:PORT]", help="IPv6 as [::1]:4000")
    add("--user", help=f"the password is asked for, or taken from {PASSWORD_VARIABLE}")
    add("--record", type=Path, metavar="FILE", help="write the exchange, without logins, to a new file")
    add(
        "--timeout", type=values.integer(1, 86_400), metavar="SECONDS", help=f"default: {READ_LIMITS.total:g}"
    )
    add("--json", action="store_true", help="print JSON")


def read_device(options: Options, identity: Callable[[], Identity]) -> Outcome:
    protocol, (host, port) = PROTOCOLS[options["protocol"]], options["address"]
    if not (port := port or protocol.default_port):
        raise WrongUsage(f"{protocol.label} has no usual port. Give the device’s, as HOST:PORT.")
    if protocol.needs_login and not options["user"]:
        raise WrongUsage(f"{protocol.label} needs a login. Give --user.")
    login = Login(options["user"], ask_password()) if protocol.needs_login else None
    context = client_context(identity()) if protocol.name == "st430-17" else None
    limits = replace(READ_LIMITS, total=options["timeout"] or READ_LIMITS.total)
    transcript = Transcript()
    with options["record"].open("x", encoding="utf-8") if options["record"] else nullcontext() as file:
        try:
            found = read(
                protocol.name,
                (host, port),
                login,
                networks=_ANYWHERE,
                context=context,
                limits=limits,
                transcript=transcript,
            )
            outcome = Outcome(to_json(found) if options["json"] else _for_people(found), options["json"])
        except ReadFailed as fault:
            outcome = Outcome({}, options["json"], fault.code, fault.message)
        if file:
            ending = "\n".join([outcome.problem or "It was read.", *outcome.data.get("notes", ())])
            file.write(f"flmhub {version('flmhub')}, {protocol.name}\n{transcript}--- outcome\n{ending}\n")
    return outcome


def device_address(text: str) -> tuple[str, int | None]:
    try:
        return values.endpoint(text)
    except ArgumentTypeError as fault:
        try:
            return values.endpoint(f"{text.strip()}:1").host, None
        except ArgumentTypeError:
            raise fault from None


def ask_password() -> str:
    """Never an argument, which others on this computer could see."""
    if (password := os.environ.get(PASSWORD_VARIABLE)) is not None:
        return password
    if not sys.stdin.isatty():
        raise WrongUsage(f"There is no terminal to ask for the password. Set {PASSWORD_VARIABLE}.")
    return getpass.getpass("The device’s password: ")


def _for_people(found: Reading) -> dict[str, Any]:
    data = to_json(found)
    del data["other_certificates"]
    data["versions"] = [f"{name} {number}" for name, number in found.versions]
    for name in ("sm_certificate", "log_signer_certificate"):
        if der := getattr(found, name):
            leaf = load_certificate(der)
            data[name] = f"{leaf.common_name}, key {leaf.public_key_thumbprint}"
    if found.kdms is not None:
        lines = [", ".join(f"{k.replace('_', ' ')} {v}" for k, v in kdm.items() if v) for kdm in data["kdms"]]
        data["kdms"] = lines or "none"
    return {name: value for name, value in data.items() if value not in (None, "", []) and value is not False}
