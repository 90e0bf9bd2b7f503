"""The protocols, as data for forms, the API and the docs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Protocol:
    name: str
    label: str
    default_port: int | None
    gives: tuple[str, ...]  # of "certificate", "serial", "versions", "clock" and "kdms"
    needs_login: bool = False
    gives_kdm_ids: bool = False  # and not only their CPLs
    has_met_a_device: bool = False

    @property
    def package(self) -> str:
        return f"devices.drivers.{self.name.replace('-', '_')}"


DEFAULT_PROTOCOL = "st430-17"
PROTOCOLS = {
    protocol.name: protocol
    for protocol in (
        Protocol("st430-17", "SMPTE ST 430-17", None, ("certificate", "versions", "clock")),
        Protocol(
            "dolby-soap",
            "Dolby/Doremi SOAP",
            10000,
            ("certificate", "serial", "versions", "kdms"),
            needs_login=True,
        ),
        Protocol("doremi-klv", "Doremi KLV", 11730, ("serial", "versions", "kdms"), gives_kdm_ids=True),
        Protocol("gdc", "GDC", 49153, ("serial", "versions", "clock", "kdms"), gives_kdm_ids=True),
        Protocol("barco", "Barco ICMP", 43758, ("serial", "versions"), needs_login=True),
        Protocol("qube", "Qube XP-D", 8080, ("certificate", "serial", "versions")),
    )
}
