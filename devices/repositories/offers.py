"""Which certificate in a maker's file is the recipient's, and whether it is of the unit that was asked for."""

import io
import posixpath
from dataclasses import dataclass
from datetime import UTC, datetime

from devices.drivers.certificates import without_mpeg
from devices.pki.chains import Chain, pick_recipient
from devices.pki.files import ZIP_UNPACKED_BYTES, read_certificates
from devices.pki.serials import names_another_serial, serial_key
from devices.pki.units import listed, possible_serials, units_in
from devices.repositories.layouts import Place
from flmcore.files import Archive, is_zip
from flmcore.findings import Finding, Refused, error, warning


@dataclass(frozen=True)
class Offer:
    """It proves nothing until its chain leads to a trusted root, and a person accepts it."""

    chain: Chain  # the recipient, with any issuers that came along
    path: str  # under the repository's address
    findings: tuple[Finding, ...]


def offer_in(place: Place, data: bytes, serial: str) -> Offer:
    chains = read_certificates(io.BytesIO(data)).chains
    named = {chain.leaf for chain in _in_entry(data, place.entry)}
    leaves = {chain.leaf: chain for chain in chains if chain.leaf and (not named or chain.leaf in named)}
    recipients = [
        leaves[leaf] for leaf in without_mpeg([each for each in leaves if each.takes_keys and not each.is_ca])
    ]
    if len(units := units_in(recipients)) > 1:
        raise _wrong(f"The file has the certificates of several units: {listed(units)}.")
    chain = pick_recipient(recipients, datetime.now(UTC))
    if chain is None or (leaf := chain.leaf) is None:
        raise _wrong("The file has no certificate that takes KDMs.")
    if names_another_serial(leaf, serial):
        raise _wrong(f"The certificate is of {leaf.device_name}, not of the serial {serial}.")
    if serial_key(serial) in possible_serials(leaf):
        return Offer(chain, place.path, ())
    message = (
        f"The name {leaf.device_name} does not show the serial {serial}. Compare it with the unit’s own."
    )
    return Offer(chain, place.path, (warning("repository-serial-unconfirmed", message),))


def _in_entry(data: bytes, name: str) -> tuple[Chain, ...]:
    """A zip also has the unit's other leaves, and the issuers."""
    if name and is_zip(stream := io.BytesIO(data)):
        archive = Archive(stream, ZIP_UNPACKED_BYTES)
        for entry in archive:
            if posixpath.basename(entry.filename) == name:
                return read_certificates(io.BytesIO(archive.read(entry))).chains
    return ()


def _wrong(cause: str) -> Refused:
    return Refused(error("repository-wrong-certificate", f"{cause} Ask the maker for the right one."))
