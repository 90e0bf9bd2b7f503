"""What is set in the cinema. The hub can neither read nor change it."""

import json
from dataclasses import asdict, dataclass, field
from ipaddress import ip_address, ip_network
from pathlib import Path
from typing import Self

from devices.agent.files import write_json
from devices.drivers import Login
from flmcore.findings import Refused, error

_FILE = "site.json"


@dataclass
class Site:
    hub: str
    credential: str = field(repr=False)
    networks: list[str]
    logins: dict[str, list[str]] = field(default_factory=dict, repr=False)  # by `place_of`

    @classmethod
    def exists(cls, folder: Path) -> bool:
        return (folder / _FILE).exists()

    @classmethod
    def load(cls, folder: Path) -> Self:
        if not cls.exists(folder):
            message = "No agent is enrolled here. Run `flmhub agent enrol`, or check FLMHUB_DATA_DIR."
            raise Refused(error("agent-not-enrolled", message, str(folder)))
        try:
            site = cls(**json.loads((folder / _FILE).read_bytes()))
            site.networks = [str(ip_network(network)) for network in site.networks]
            site.logins = {place: [user, password] for place, (user, password) in site.logins.items()}
        except (ValueError, TypeError, AttributeError) as fault:
            message = "The file is damaged. Remove it, and enrol again with a new code."
            raise Refused(error("agent-not-enrolled", message, str(folder / _FILE))) from fault
        return site

    def save(self, folder: Path) -> None:
        write_json(folder / _FILE, asdict(self))

    def login_for(self, protocol: str, host: str, port: int) -> Login | None:
        """Only where all three are as they were given, or the hub could have a login sent to a place of its own."""
        found = self.logins.get(place_of(protocol, host, port))
        return Login(*found) if found else None


def place_of(protocol: str, host: str, port: int) -> str:
    try:
        host = str(ip_address(host))
    except ValueError:
        host = host.lower()
    return f"{protocol} [{host}]:{port}" if ":" in host else f"{protocol} {host}:{port}"
