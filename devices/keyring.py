"""Storing the certificates that devices hold, in a number of queries that does not depend on how many."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import partial
from uuid import UUID

from django.db import transaction
from django.db.models import Case, Q, When
from django.utils import timezone

from devices.blocks import announce
from devices.evidence import weigh_new
from devices.lineage import Tracer
from devices.models import Certificate, Device, DeviceCertificate, Issuer, IssuerChain, TrustedRoot
from devices.models.trust import Ancestor, BlockedCertificate
from devices.pki import certificates as pki
from devices.pki.chains import Chain, complete
from devices.pki.checks import check_chain, check_role
from devices.pki.holding import recipient_among
from flmcore.batches import batched
from flmcore.findings import has_errors
from plumbing.rows import write_rows

_CANDIDATES = 20
_BATCH = 500


@dataclass(frozen=True)
class Holding:
    """All that a device holds from now on."""

    device: Device
    chains: Sequence[Chain]
    details: Mapping[Chain, str] = field(default_factory=dict)  # what else each chain's KeyInfo said


def hold(holdings: Sequence[Holding]) -> dict[UUID, list[DeviceCertificate]]:
    """Give each device these chains, and move its others into its history. Call this inside `changing`."""
    current: dict[UUID, list[DeviceCertificate]] = {holding.device.pk: [] for holding in holdings}
    if not holdings:
        return current
    now = timezone.now()
    stored = _store_chains({chain for holding in holdings for chain in holding.chains})
    held: dict[object, dict[str, DeviceCertificate]] = defaultdict(dict)
    for row in DeviceCertificate.objects.filter(device__in=[h.device for h in holdings], retired_at=None):
        held[row.device_id][row.certificate_id] = row

    rows = []
    for holding in holdings:
        earlier = held[holding.device.pk]
        recipient = recipient_among(holding.chains, holding.device.chosen_recipient, now)
        for position, chain in enumerate(holding.chains):
            leaf = pki.fingerprint(chain.ders[0])
            row = (
                earlier.pop(leaf)
                if leaf in earlier
                else DeviceCertificate(device=holding.device, added_at=now)
            )
            row.certificate, row.chain = stored[leaf], chain
            row.position, row.is_recipient = position, chain == recipient
            row.key_info_details = holding.details.get(chain, "")
            _note_facts(row, chain)
            if row.is_recipient and row._state.adding:
                weigh_new(row)
            current[holding.device.pk].append(row)
            rows.append(row)
        for row in earlier.values():
            row.retired_at = now
            rows.append(row)
    # The constraint is checked row by row, so a recipient steps down before the next steps up.
    rows.sort(key=lambda row: row.is_recipient and row.retired_at is None)
    write_rows(DeviceCertificate, rows)
    return current


def store_certificates(ders: Iterable[bytes]) -> dict[str, Certificate]:
    # In one order, so that two writers who bring the same authorities cannot deadlock.
    rows = sorted(map(Certificate.from_der, set(ders)), key=lambda row: row.fingerprint)
    authorities = {row.fingerprint: row for row in rows if row.is_ca}
    for known in Certificate.objects.filter(pk__in=list(authorities)).values_list("pk", flat=True):
        del authorities[known]
    Certificate.objects.bulk_create(rows, ignore_conflicts=True)
    if authorities:
        _now_and_after_commit(partial(_trace_below, list(authorities.values())))
    return {row.fingerprint: row for row in rows}


def _now_and_after_commit(trace: Callable[[], None]) -> None:
    """Of a leaf and its issuer that are stored at the same moment, neither sees the other until then."""
    trace()
    transaction.on_commit(trace, robust=True)


def _trace_below(authorities: Sequence[Certificate]) -> None:
    named = Q(thumbprint__in=[row.public_key_thumbprint for row in authorities]) | Q(
        name__in=[row.common_name for row in authorities]
    )
    leaves = Certificate.objects.filter(pk__in=Ancestor.objects.filter(named).values("leaf"))
    for batch in batched(leaves.values_list("der", flat=True).iterator(), _BATCH):
        _trace([pki.load_certificate(bytes(der)) for der in batch])


def _trace(leaves: Sequence[pki.Certificate]) -> None:
    """Note what has become known above these leaves, and tell of those that it brings under a block."""
    tracer = Tracer(Certificate.objects.all())
    noted = Ancestor.objects.filter(leaf__in=[leaf.fingerprint for leaf in leaves])
    known = set(noted.values_list("leaf", "thumbprint", "fingerprint"))
    new = [
        Ancestor(leaf_id=leaf.fingerprint, **asdict(forebear))
        for leaf in sorted(leaves, key=lambda leaf: leaf.fingerprint)
        for forebear in tracer.forebears(leaf)
        if (leaf.fingerprint, forebear.thumbprint, forebear.fingerprint) not in known
    ]
    if not new:
        return
    with transaction.atomic():
        Ancestor.objects.bulk_create(new, ignore_conflicts=True)
        blocked = set(BlockedCertificate.objects.values_list("thumbprint", flat=True))
        before = {leaf for leaf, thumbprint, _ in known if thumbprint in blocked}
        if reached := {row.leaf_id for row in new if row.thumbprint in blocked} - before:
            announce(Q(root=None, certificate__in=reached))


class StoredIssuers:
    """Completes chains from the authorities on file, asking the database once for each name."""

    def __init__(self) -> None:
        self._by_name: dict[str, list[pki.Certificate]] = {}

    def complete(self, chain: Chain) -> Chain:
        return chain if chain.is_complete else complete(chain, self._candidates)

    def _candidates(self, certificate: pki.Certificate) -> list[pki.Certificate]:
        if certificate.issuer not in self._by_name:
            # Anybody can certify a vendor's key anew, so what the operator trusts goes first, then the oldest.
            roots = TrustedRoot.objects.values("certificate")
            rows = Certificate.objects.filter(is_ca=True, subject=certificate.issuer)
            trusted_first = Case(When(pk__in=roots, then=0), default=1)
            ders = rows.order_by(trusted_first, "stored_at", "pk").values_list("der", flat=True)[:_CANDIDATES]
            self._by_name[certificate.issuer] = [pki.load_certificate(bytes(der)) for der in ders]
        return self._by_name[certificate.issuer]


def _store_chains(chains: set[Chain]) -> dict[str, Certificate]:
    stored = store_certificates(der for chain in chains for der in chain.ders)
    issuers = sorted({_digest(chain): chain.ders[1:] for chain in chains}.items())
    IssuerChain.objects.bulk_create(
        [IssuerChain(digest=digest) for digest, _ in issuers], ignore_conflicts=True
    )
    members = [
        Issuer(chain_id=digest, position=position, certificate_id=pki.fingerprint(der))
        for digest, ders in issuers
        for position, der in enumerate(ders)
    ]
    Issuer.objects.bulk_create(members, ignore_conflicts=True)
    if cut_short := {chain.leaf for chain in chains if chain.leaf and not chain.is_complete}:
        _now_and_after_commit(partial(_trace, list(cut_short)))
    return stored


def _digest(chain: Chain) -> str:
    return hashlib.sha256(" ".join(map(pki.fingerprint, chain.ders[1:])).encode()).hexdigest()


def _note_facts(row: DeviceCertificate, chain: Chain) -> None:
    findings = check_chain(chain)
    row.issuers_id = _digest(chain)
    row.root_id = chain.root.fingerprint if chain.root else None
    row.strays = [member.fingerprint for member in chain.certificates if member not in chain.links]
    row.valid_from = max((member.not_before for member in chain.links), default=None)
    row.valid_until = min((member.not_after for member in chain.links), default=None)
    row.findings = [finding.as_json() for finding in findings]
    row.can_receive_keys = chain.leaf is not None and not has_errors(
        [*findings, *check_role(chain.leaf.roles)]
    )
