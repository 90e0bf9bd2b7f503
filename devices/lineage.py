"""Who stands above a leaf whose chain is cut short, as far as the authorities on file and its own names tell.

No chain is changed, and so no FLM. Certificates are never removed, so what is known of a leaf only grows.
"""

import base64
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from devices.pki.certificates import Certificate, is_issued_by, load_certificate

# Anybody can certify a maker's key anew, as often as they like.
_MOST_AUTHORITIES = 200
_SHA1_BYTES = 20


@dataclass(frozen=True)
class Forebear:
    thumbprint: str
    name: str
    fingerprint: str = ""  # of an authority that signatures prove; empty for one that is only named


class Tracer:
    """Asks the database once for each issuer. It is given the table, so that a migration can use it too."""

    def __init__(self, certificates: QuerySet[Any]) -> None:
        self._authorities = certificates.filter(is_ca=True).order_by("stored_at", "pk")
        self._named: dict[tuple[str, ...], list[Certificate]] = {}

    def forebears(self, leaf: Certificate) -> list[Forebear]:
        """By every path, since there is no telling which of an issuer's certificates the maker meant."""
        line = [leaf]
        for member in line:
            if not member.is_self_signed and len(line) < _MOST_AUTHORITIES:
                line += [ca for ca in self._candidates(member) if ca not in line and is_issued_by(member, ca)]
        proven = [
            Forebear(thumbprint, authority.common_name, authority.fingerprint)
            for authority in line[1:]
            for thumbprint in sorted(authority.thumbprints)
        ]
        named = {key: member.issuer_name.value("CN") for member in line for key in _issuer_keys(member)}
        known = {forebear.thumbprint for forebear in proven}
        return proven + [Forebear(key, name) for key, name in named.items() if key not in known]

    def _candidates(self, member: Certificate) -> list[Certificate]:
        keys = tuple(_issuer_keys(member))
        if (member.issuer, *keys) not in self._named:
            rows = self._authorities.filter(Q(subject=member.issuer) | Q(public_key_thumbprint__in=keys))
            ders = rows.values_list("der", flat=True)[:_MOST_AUTHORITIES]
            self._named[member.issuer, *keys] = [load_certificate(bytes(der)) for der in ders]
        return self._named[member.issuer, *keys]


def _issuer_keys(member: Certificate) -> Iterator[str]:
    """The thumbprint of its issuer's key, from both places in which a certificate states it. May be empty."""
    yield member.issuer_name.value("dnQualifier")[:28]
    if len(identifier := member.authority_key_identifier or b"") == _SHA1_BYTES:
        yield base64.b64encode(identifier).decode()
