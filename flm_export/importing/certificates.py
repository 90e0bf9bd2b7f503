"""Certificates in bulk. A maker spreads one device over several files, so all of a batch are pooled first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from django.utils import timezone

from devices.models import DeviceCertificate
from devices.models.certificate import with_chains as rows_with_chains
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain, complete
from devices.pki.files import CertificateFile
from devices.pki.serials import serials_in
from devices.pki.units import are_two_units
from flm_export.formats.document import Device, Facility, Place, map_devices
from flm_export.importing.certificate_matching import Holder, Holders, subject_of
from flm_export.importing.keys import chains_of, fullness, key_marks, with_chains, with_upload
from flm_export.importing.outcome import Outcome, Status
from flm_export.importing.plan import Part, Plan
from flmcore.findings import Finding, Refused, error, info

_ISSUERS_TRIED = 20


@dataclass
class _Offer:
    """One chain, in the fullest form that any file has it."""

    head: Certificate
    chain: Chain
    files: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def outcome(self, status: Status, *findings: Finding) -> Outcome:
        return Outcome(file=_names(self.files), status=status, findings=(*findings, *self.findings))


class Pool:
    def __init__(self) -> None:
        self._offers: dict[Certificate, _Offer] = {}
        self._issuers: defaultdict[str, dict[Certificate, None]] = defaultdict(dict)

    def add(self, file: str, contents: CertificateFile) -> None:
        if any(chain.leaf is None for chain in contents.chains):
            message = "A certificate in the file is cut short or damaged. Fetch it again."
            raise Refused(error("certificate-unreadable", message), *contents.findings)
        for chain in contents.chains:
            head = chain.certificates[0]
            offer = self._offers.setdefault(head, _Offer(head, chain))
            offer.chain = max(offer.chain, chain, key=fullness)
            offer.files.append(file)
            offer.findings += [finding.within(file) for finding in contents.findings]
            for member in chain.certificates:
                if member.is_ca:
                    self._issuers[member.subject][member] = None

    def add_to(self, plan: Plan) -> Iterator[Outcome]:
        """Adds a part for each facility that gets any, and gives an outcome for each that is left over."""
        leaves = [offer for offer in self._offers.values() if not offer.head.is_ca]
        for offer in leaves:
            offer.chain = self._completed(offer.chain)
        matched, refusals = _match(leaves, plan) if leaves else ({}, [])
        uploads: defaultdict[str, dict[Holder, list[Chain]]] = defaultdict(dict)
        offers_of: defaultdict[str, list[_Offer]] = defaultdict(list)
        for holder, offers in matched.items():
            uploads[holder.facility][holder] = [offer.chain for offer in offers]
            offers_of[holder.facility] += offers

        used = {member for offer in leaves for member in offer.chain.certificates}
        issuers = {head: offer for head, offer in self._offers.items() if head.is_ca}
        for facility, gained in self._gains(plan) if issuers.keys() - used else ():
            offers_of[facility] += [issuers[member] for member in gained if member in issuers]
            used.update(gained)
        for facility, offers in offers_of.items():
            plan.certificates[facility] = Part(
                file=_names([file for offer in offers for file in offer.files]),
                merge=partial(self._merge, uploads[facility]),
                findings=tuple(dict.fromkeys(finding for offer in offers for finding in offer.findings)),
            )
        yield from refusals
        for head, offer in issuers.items():
            if head not in used:
                message = "This is an issuer's certificate, and no chain here lacks it."
                yield offer.outcome(Status.REFUSED, error("certificate-unmatched", message, subject_of(head)))
            elif offer.findings:
                yield offer.outcome(Status.UNCHANGED, info("issuer-used", "It completes other chains."))

    def _completed(self, chain: Chain) -> Chain:
        return complete(chain, lambda top: islice(self._issuers.get(top.issuer, ()), _ISSUERS_TRIED))

    def _gains(self, plan: Plan) -> Iterator[tuple[str, set[Certificate]]]:
        """The facilities whose stored chains lack issuers that are here."""
        incomplete = DeviceCertificate.objects.filter(
            device__facility__organisation=plan.options.organisation,
            device__facility__archived_at=None,
            device__retired_at=None,
            retired_at=None,
            root=None,
        )
        for row in rows_with_chains(incomplete).select_related("device__facility").iterator(chunk_size=500):
            if gained := {*self._completed(row.chain).certificates} - {*row.chain.certificates}:
                yield row.device.facility.identifier, gained

    def _merge(
        self, uploads: Mapping[Holder, list[Chain]], facility: Facility
    ) -> tuple[Facility, list[Finding]]:
        waiting = {(holder.place, holder.device): chains for holder, chains in uploads.items()}
        findings: list[Finding] = []

        def change(place: Place, device: Device) -> Device:
            if uploaded := waiting.pop((place, device), None):
                device, found = with_upload(place, device, uploaded)
            else:
                device, found = with_chains(place, device, [*map(self._completed, chains_of(device))])
            findings.extend(found)
            return device

        changed = map_devices(facility, change)
        if waiting:
            raise Refused(error("import-overtaken", "A device was changed during the import. Try again."))
        return changed, findings


def _match(leaves: Sequence[_Offer], plan: Plan) -> tuple[dict[Holder, list[_Offer]], list[Outcome]]:
    holders = Holders([offer.head for offer in leaves], plan)
    matched: defaultdict[Holder, list[_Offer]] = defaultdict(list)
    media_blocks: dict[tuple[str, frozenset[str]], Holder] = {}
    refusals = []
    for offer in sorted(leaves, key=lambda offer: "SM" not in offer.head.roles):
        leaf = offer.head
        unit = leaf.organisation, frozenset(serials_in(leaf))
        try:
            holder = holders.find(leaf)
        except Refused as refusal:
            # A media block's download may have a leaf for its SMS too, which stays with it as in an upload.
            if "SMS" not in leaf.roles or "SM" in leaf.roles or unit not in media_blocks:
                refusals.append(offer.outcome(Status.REFUSED, *refusal.findings))
                continue
            holder = media_blocks[unit]
        matched[holder].append(offer)
        if "SM" in leaf.roles and unit[1]:
            media_blocks[unit] = holder
    for holder in [holder for holder, offers in matched.items() if _has_rival_keys(holder, offers)]:
        message = f"Certificates for different keys fit {holder}. Send only those of the unit that is there."
        refusals += [
            offer.outcome(Status.REFUSED, error("certificate-ambiguous", message, subject_of(offer.head)))
            for offer in matched.pop(holder)
        ]
    return matched, refusals


def _has_rival_keys(holder: Holder, offers: Sequence[_Offer]) -> bool:
    """Whether only chance would decide which key the device's KDMs are made for."""
    new = [offer.head for offer in offers if offer.head.thumbprints.isdisjoint(key_marks(holder.device))]
    if any(are_two_units(leaf, offer.head) for leaf in new for offer in offers):
        return True
    now = timezone.now()
    keys_by_merit = defaultdict(set)
    for leaf in (offer.head for offer in offers):
        merit = holder.device.type in leaf.roles, leaf.signature_hash == "sha256", leaf.not_after >= now
        keys_by_merit[merit].add(leaf.public_key_thumbprint)
    best = keys_by_merit[max(keys_by_merit)]
    return len(best) > 1 and not best <= key_marks(holder.device)


def _names(files: Sequence[str]) -> str:
    first, *others = dict.fromkeys(files or ["certificates"])
    return f"{first} and {len(others)} more" if others else first
