from argparse import ArgumentParser
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from devices.pki.chains import pick_recipient
from devices.pki.checks import check_chain, check_role, check_validity
from devices.pki.files import read_certificates
from devices.pki.names import describe_device
from devices.pki.units import listed, units_in
from flmcore.findings import Refused
from plumbing.tools import Tool

_LINES = {
    "subject": "Subject",
    "issuer": "Issuer",
    "serial_number": "Serial number",
    "not_before": "Valid from",
    "not_after": "Valid until",
    "public_key_thumbprint": "Public-key thumbprint",
    "certificate_thumbprint": "Certificate thumbprint",
}


class Command(Tool):
    help = "Print the facts and findings of the certificate that a KDM would be made for."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="PEM, DER, PKCS #7 or a maker's zip")
        parser.add_argument("--json", action="store_true")

    def handle(self, *, file: Path, json: bool, **options: Any) -> None:
        try:
            with file.open("rb") as stream:
                content = read_certificates(stream)
        except Refused as refusal:
            raise refusal.within(str(file)) from None
        now = datetime.now(UTC)
        chain = pick_recipient(content.chains, now)
        assert chain and chain.leaf  # a file with nothing readable is refused
        findings = [
            *content.findings,
            *check_validity(chain.links, now),
            *check_role(chain.leaf.roles),
            *check_chain(chain),
        ]
        facts = {name: getattr(chain.leaf, name) for name in (*_LINES, "roles", "pem")} | {
            "chain_pem": "".join(link.pem for link in chain.links),
            "chain_complete": chain.is_complete,
            "findings": [finding.as_json() for finding in findings],
        }
        if len(units := units_in(content.chains)) > 1:
            self.note(f"The file holds {len(units)} units, and only one is shown: {listed(units)}.")
        elif len(content.chains) > 1:
            self.note(f"The file holds {len(content.chains)} leaves. This is the one that KDMs are made for.")
        if json:
            self.say_json(facts)
            return
        lines = {label: facts[name] for name, label in _LINES.items()}
        named = describe_device(chain.leaf)
        lines["Maker and model"] = f"{named.manufacturer} {named.model}".strip() or "unknown"
        lines["Serial on the label"] = named.serial or "unknown"
        lines["Roles"] = " ".join(chain.leaf.roles) or "none"
        lines["Chain"] = f"{len(chain.ders)} long, {'complete' if chain.is_complete else 'incomplete'}"
        for label, value in lines.items():
            self.say(f"{label + ':':24}{value}")
        self.say_findings(findings)
