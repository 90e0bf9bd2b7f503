"""Which of a device's certificates KDMs are made for: by role, never by title or position."""

import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from devices.drivers.errors import Malformed
from devices.drivers.reading import MOST_OTHER_CERTIFICATES, Reading
from devices.pki.certificates import Certificate, readable
from devices.pki.chains import Chain, pick_recipient
from devices.pki.files import read_certificates
from devices.pki.units import listed, units_in
from flmcore.findings import Refused

_MOST_READ = 64


def with_certificates(reading: Reading, texts: Sequence[str]) -> Reading:
    """From texts in PEM or base64, of which some may be cut short. Raises Malformed unless one is the SM's."""
    found: dict[Certificate, None] = {}
    for text in texts[:_MOST_READ]:
        with suppress(Refused):
            chains = read_certificates(io.BytesIO(text.encode())).chains
            found |= dict.fromkeys(certificate for chain in chains for certificate in chain.certificates)
    if max(len(texts), len(found)) > _MOST_READ:
        raise Malformed(f"The device gave more than {_MOST_READ} certificates.")
    leaves = [each for each in found if not each.is_ca]
    recipients = [leaf for leaf in leaves if leaf.takes_keys]
    if len(units := units_in([Chain((leaf.der,)) for leaf in recipients])) > 1:
        raise Malformed(f"The device gave the certificates of several units: {listed(units)}.")
    sm = _best(without_mpeg(recipients))
    if sm is None:
        raise Malformed("The device gave no readable certificate that takes KDMs.")
    log_signer = _best([leaf for leaf in leaves if leaf.is_log_signer])
    issuers_first = sorted(found, key=lambda each: not each.is_ca)
    return replace(
        reading,
        sm_certificate=sm,
        log_signer_certificate=log_signer,
        other_certificates=others(each.der for each in issuers_first if each.der not in (sm, log_signer)),
    )


def without_mpeg(leaves: Sequence[Certificate]) -> Sequence[Certificate]:
    """A DCP2000 has a second SM, for MPEG, which no film's keys are made for."""
    return [leaf for leaf in leaves if "_MPEG" not in leaf.device_name] or leaves


def others(ders: Iterable[bytes]) -> tuple[bytes, ...]:
    return tuple(filter(readable, ders))[:MOST_OTHER_CERTIFICATES]


def _best(leaves: Iterable[Certificate]) -> bytes | None:
    chain = pick_recipient((Chain((leaf.der,)) for leaf in leaves), datetime.now(UTC))
    return chain.ders[0] if chain else None
