"""Which of the certificates that an OMB shows are taken, and which wait for a person. Nothing here writes.

No protocol authenticates the device, so anybody who answers at its address can show anything.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from devices.drivers import Reading
from devices.keyring import StoredIssuers
from devices.models import Device, DeviceCertificate, Omb
from devices.pki.certificates import Certificate, fingerprint, is_audio_processor, readable
from devices.pki.chains import Chain, complete
from devices.pki.holding import is_log_signer
from devices.polling.offers import Doubt, Offer, Role, barring, examine, leaf_of
from devices.trust import Trust
from flmcore.findings import has_errors


@dataclass(frozen=True)
class OnFile:
    """A device's certificates, by the part that they play."""

    current: Sequence[DeviceCertificate]
    past: Sequence[DeviceCertificate]

    @classmethod
    def of(cls, rows: Sequence[DeviceCertificate]) -> Self:
        return cls([row for row in rows if not row.retired_at], [row for row in rows if row.retired_at])

    def playing(self, role: Role) -> DeviceCertificate | None:
        if role == "LS":
            return next(filter(_signs_logs, self.current), None)
        return next((row for row in self.current if row.is_recipient and not _signs_logs(row)), None)

    def holding(self, der: bytes) -> DeviceCertificate | None:
        wanted = fingerprint(der)
        return next((row for row in self.current if row.certificate_id == wanted), None)


@dataclass(frozen=True)
class Case:
    omb: Omb
    on_file: OnFile
    reading: Reading
    trust: Trust
    issuers: StoredIssuers
    approves_trusted_keys: bool


@dataclass(frozen=True)
class Verdict:
    recipient: Chain | None = None  # to take
    log_signer: Chain | None = None  # to take
    offer: Offer | None = None
    replaces_key: bool = False


def judge(case: Case) -> Verdict:
    if case.reading.sm_certificate is None:  # which settles nothing
        return Verdict(offer=Offer.of(case.omb))
    present, signer = case.on_file.playing("SM"), case.reading.log_signer_certificate
    recipient, doubt = _weigh(case, case.reading.sm_certificate, "SM", present)
    if recipient and doubt:
        companion = _chain_of(case, signer) if signer else None
        if companion and not is_log_signer(companion):
            companion = None
        return Verdict(offer=Offer(recipient, "SM", doubt, companion, case.reading.version))

    replaces_key = recipient is not None and _is_another_key(case, leaf_of(recipient), "SM", present)
    if signer is None:  # not given this time, which settles nothing
        earlier = None if replaces_key else Offer.of(case.omb)
        return Verdict(recipient, None, earlier if earlier and earlier.role == "LS" else None, replaces_key)
    log_signer, doubt = _weigh(case, signer, "LS", None if replaces_key else case.on_file.playing("LS"))
    # With the SM role, a supposed log signer could be picked to receive keys.
    if log_signer and not is_log_signer(log_signer):
        return Verdict(recipient, None, None, replaces_key)
    if log_signer and doubt:
        return Verdict(recipient, None, Offer(log_signer, "LS", doubt), replaces_key)
    return Verdict(recipient, log_signer, None, replaces_key)


def _weigh(
    case: Case, der: bytes, role: Role, present: DeviceCertificate | None
) -> tuple[Chain | None, Doubt | None]:
    """The chain, unless it tells nothing new; and what speaks against taking it."""
    held = case.on_file.holding(der)
    if held and present and held is present:
        return _completed(case, held, role), None
    if held and not (role == "SM" and present and _rivals(held, present)):
        return None, None
    chain = _chain_of(case, der)
    doubt = _doubt(case, chain, role, present)
    if not doubt and not leaf_of(chain).thumbprints.isdisjoint(case.omb.rejected_thumbprints):
        doubt = Doubt.REJECTED
    return chain, doubt


def _rivals(held: DeviceCertificate, recipient: DeviceCertificate) -> bool:
    """Of a unit's several leaves, whether it names as its SM's one that KDMs made today would not open."""
    leaf = held.certificate
    takes_keys = "SM" in leaf.roles or is_audio_processor(leaf.roles)
    return takes_keys and leaf.public_key_thumbprint != recipient.certificate.public_key_thumbprint


def _doubt(case: Case, chain: Chain, role: Role, present: DeviceCertificate | None) -> Doubt | None:
    leaf, findings = leaf_of(chain), examine(chain, role, case.trust)
    if barring(findings):
        return Doubt.FAULTY
    if _is_another_key(case, leaf, role, present):
        known = (*case.on_file.past, *case.on_file.current)
        had_it = [row for row in known if row.certificate.public_key_thumbprint == leaf.public_key_thumbprint]
        if had_it:
            return Doubt.RETIRED if all(row.retired_at for row in had_it) else Doubt.OTHER_KEY
        is_trusted = chain.root is not None and chain.root.fingerprint in case.trust.roots
        return (
            None
            if case.approves_trusted_keys and is_trusted and not has_errors(findings)
            else Doubt.OTHER_KEY
        )
    if present is None:
        return None
    if has_errors(findings):
        return Doubt.FAULTY
    if chain.root is None or chain.root.fingerprint != present.root_id:
        return Doubt.OTHER_ROOT
    if any(row.certificate_id == leaf.fingerprint for row in case.on_file.past):
        return Doubt.RETIRED
    return Doubt.OLDER if is_step_back(leaf, leaf_of(present.chain)) else None


def _is_another_key(case: Case, leaf: Certificate, role: Role, present: DeviceCertificate | None) -> bool:
    if present:
        return present.certificate.public_key_thumbprint != leaf.public_key_thumbprint
    if role == "LS":
        return False
    # With no certificate, a device may still be known by a thumbprint, or by what it held before.
    device = case.omb.device
    identifier = device.identifier if device.identifier_type == Device.IdentifierType.THUMBPRINT else None
    if named := set(filter(None, (device.known_thumbprint, identifier))):
        return not named <= leaf.thumbprints
    return not all(map(_signs_logs, case.on_file.past))


def is_step_back(new: Certificate, old: Certificate) -> bool:
    if new.signature_hash != old.signature_hash and old.signature_hash == "sha256":
        return True
    # Some makers give all their certificates one start, and others one end.
    same_dates = (new.not_before, new.not_after) == (old.not_before, old.not_after)
    return not (same_dates or new.not_before > old.not_before or new.not_after > old.not_after)


def _completed(case: Case, held: DeviceCertificate, role: Role) -> Chain | None:
    """A chain on file that lacked issuers, if they have now all turned up and do it no harm."""
    if held.root_id:
        return None
    chain = _with_issuers(case, held.chain, _offered_issuers(case))
    return chain if chain.is_complete and not has_errors(examine(chain, role, case.trust)) else None


def _chain_of(case: Case, der: bytes) -> Chain:
    offered = _offered_issuers(case)
    chain = _with_issuers(case, Chain((der,)), offered)
    if chain.is_complete:
        return chain
    # An issuer that is named but did not sign is kept, or a forgery would pass for a chain that is merely short.
    top = chain.path[-1]
    named = [issuer.der for issuer in offered if top.names_as_issuer(issuer) and issuer.der not in chain.ders]
    return Chain((*chain.ders, *named[:1]))


def _with_issuers(case: Case, chain: Chain, offered: list[Certificate]) -> Chain:
    return case.issuers.complete(complete(chain, lambda _certificate: offered))


def _offered_issuers(case: Case) -> list[Certificate]:
    """The device's own authorities go before the handshake's, in which anybody can certify a maker's key anew."""
    own = (der for row in case.on_file.current for der in row.chain.ders[1:])
    members = map(readable, (*own, *case.reading.other_certificates))
    return [member for member in members if member and member.is_ca]


def _signs_logs(row: DeviceCertificate) -> bool:
    roles = row.certificate.roles
    return "LS" in roles and "SM" not in roles and not is_audio_processor(roles)
