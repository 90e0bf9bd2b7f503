"""Certificates in bulk. A maker spreads one device over several files, so all of a batch are pooled first."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from itertools import islice

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain, complete
from devices.pki.files import CertificateFile
from devices.pki.serials import serials_in
from devices.pki.units import are_two_units
from flm_export.formats.document import Device, Facility, Place
from flm_export.merging.keys import Keyed, Keys, fullness, map_keys
from flm_export.merging.matching.holders import Holder, Holders, subject_of
from flm_export.merging.matching.units import chains_of, key_marks
from flm_export.merging.proposals import Leftover, Part
from flm_export.merging.records import Merged
from flmcore.findings import Finding, Refused, Severity, error, info

_ISSUERS_TRIED = 20


@dataclass
class _Offer:
    """One chain, in the fullest form that any file has it."""

    head: Certificate
    chain: Chain
    files: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def leftover(self, finding: Finding) -> Leftover:
        return Leftover(_names(self.files), (finding, *self.findings), finding.severity is Severity.ERROR)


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

    @property
    def leaves(self) -> list[Certificate]:
        return [head for head in self._offers if not head.is_ca]

    def parts(
        self, facilities: Iterable[Facility], incomplete: Iterable[tuple[str, Chain]], now: datetime
    ) -> Iterator[Part | Leftover]:
        """Given the facilities that the leaves may be for, and by FacilityID the chains that lack issuers."""
        leaves = [self._offers[leaf] for leaf in self.leaves]
        for offer in leaves:
            offer.chain = self._completed(offer.chain)
        matched, refusals = _match(leaves, Holders(self.leaves, facilities), now) if leaves else ({}, [])
        uploads: defaultdict[str, dict[Holder, list[Chain]]] = defaultdict(dict)
        offers_of: defaultdict[str, list[_Offer]] = defaultdict(list)
        for holder, offers in matched.items():
            uploads[holder.facility][holder] = [offer.chain for offer in offers]
            offers_of[holder.facility] += offers

        used = {member for offer in leaves for member in offer.chain.certificates}
        issuers = {head: offer for head, offer in self._offers.items() if head.is_ca}
        for facility, chain in incomplete if issuers.keys() - used else ():
            if gained := {*self._completed(chain).certificates} - {*chain.certificates}:
                offers_of[facility] += [issuers[member] for member in gained if member in issuers]
                used.update(gained)
        for facility, offers in offers_of.items():
            files = _names([file for offer in offers for file in offer.files])
            findings = list(dict.fromkeys(finding for offer in offers for finding in offer.findings))
            yield Part(files, facility, partial(self._merge, uploads[facility]), findings, is_list=False)
        yield from refusals
        for head, offer in issuers.items():
            if head not in used:
                message = "This is an issuer's certificate, and no chain here lacks it."
                yield offer.leftover(error("certificate-unmatched", message, subject_of(head)))
            elif offer.findings:
                yield offer.leftover(info("issuer-used", "It completes other chains."))

    def _completed(self, chain: Chain) -> Chain:
        return complete(chain, lambda top: islice(self._issuers.get(top.issuer, ()), _ISSUERS_TRIED))

    def _merge(self, uploads: Mapping[Holder, list[Chain]], facility: Facility, keys: Keys) -> Merged:
        waiting = {(holder.place, holder.device): chains for holder, chains in uploads.items()}

        def change(place: Place, device: Device) -> Keyed:
            if uploaded := waiting.pop((place, device), None):
                return keys.with_upload(place, device, uploaded)
            return keys.with_chains(place, device, [*map(self._completed, chains_of(device))])

        merged = map_keys(facility, change)
        if waiting:
            raise Refused(error("import-overtaken", "A device was changed during the import. Try again."))
        return merged


def _match(
    leaves: Sequence[_Offer], holders: Holders, now: datetime
) -> tuple[dict[Holder, list[_Offer]], list[Leftover]]:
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
                refusals.append(offer.leftover(*refusal.findings))
                continue
            holder = media_blocks[unit]
        matched[holder].append(offer)
        if "SM" in leaf.roles and unit[1]:
            media_blocks[unit] = holder
    for holder in [holder for holder, offers in matched.items() if _has_rival_keys(holder, offers, now)]:
        message = f"Certificates for different keys fit {holder}. Send only those of the unit that is there."
        refusals += [
            offer.leftover(error("certificate-ambiguous", message, subject_of(offer.head)))
            for offer in matched.pop(holder)
        ]
    return matched, refusals


def _has_rival_keys(holder: Holder, offers: Sequence[_Offer], now: datetime) -> bool:
    """Whether only chance would decide which key the device's KDMs are made for."""
    new = [offer.head for offer in offers if offer.head.thumbprints.isdisjoint(key_marks(holder.device))]
    if any(are_two_units(leaf, offer.head) for leaf in new for offer in offers):
        return True
    keys_by_merit = defaultdict(set)
    for leaf in (offer.head for offer in offers):
        merit = holder.device.type in leaf.roles, leaf.signature_hash == "sha256", leaf.not_after >= now
        keys_by_merit[merit].add(leaf.public_key_thumbprint)
    best = keys_by_merit[max(keys_by_merit)]
    return len(best) > 1 and not best <= key_marks(holder.device)


def _names(files: Sequence[str]) -> str:
    first, *others = dict.fromkeys(files or ["certificates"])
    return f"{first} and {len(others)} more" if others else first
