"""The one check on where the hub connects, for OMB polling and for subscriptions."""

import socket
from collections.abc import Iterable
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from flmcore.findings import Refused, error

Address = IPv4Address | IPv6Address

# Public in form, but a gateway hands these on to any IPv4 address, private ones too.
_TUNNELS = [ip_network(prefix) for prefix in ("::/96", "64:ff9b::/32", "2001::/32", "2002::/16", "fec0::/10")]


def permitted_addresses(host: str, networks: Iterable[str], *, public: bool = False) -> list[str]:
    """What a host resolves to within the networks, or with `public` on the internet too. Never empty.

    Connect to one of these and not to the name, which could resolve differently a moment later.
    """
    allowed = [ip_network(network) for network in networks]
    refusal = Refused(
        error(
            "address-not-allowed",
            f"{host} is outside the networks that the hub may reach. "
            "The operator lists them on the organisation’s page.",
        )
    )
    if not allowed and not public:
        raise refusal
    permitted = [
        str(address)
        for address in _resolve(host)
        if any(address in network for network in allowed) or (public and _is_public(address))
    ]
    if not permitted:
        raise refusal
    return permitted


def _resolve(host: str) -> list[Address]:
    try:
        found = [ip_address(host)]
    except ValueError:
        try:
            found = [
                ip_address(entry[4][0]) for entry in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
            ]
        except (OSError, ValueError) as fault:
            raise Refused(error("host-unknown", f"The name {host} cannot be resolved. Check it.")) from fault
    plain = (getattr(address, "ipv4_mapped", None) or address for address in found)
    # The unspecified address reaches this very machine, whatever network it seems to be in.
    return [
        address for address in dict.fromkeys(plain) if not (address.is_unspecified or address.is_multicast)
    ]


def _is_public(address: Address) -> bool:
    return address.is_global and not any(address in network for network in _TUNNELS)
