"""What a batch of answers says that is not on file. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.utils import timezone

from devices.keyring import StoredIssuers
from devices.models import Component, DeviceCertificate, Omb
from devices.models.certificate import with_chains
from devices.models.omb import NO_OFFER
from devices.polling.claims import standing
from devices.polling.inventory import SERVER_SOFTWARE, SOFTWARE, software_of
from devices.polling.offers import Offer
from devices.polling.swaps import known_serials, serial_fields
from devices.polling.verdicts import Case, OnFile, Verdict, judge
from devices.polling.wire import Result
from devices.trust import Trust


@dataclass(frozen=True)
class News:
    verdict: Verdict
    version: str  # "" if there is none to take
    fields: dict[str, Any]  # those of the row that change

    @property
    def changes_the_flm(self) -> bool:
        return bool(self.verdict.recipient or self.verdict.log_signer or self.version)

    @property
    def changes_anything(self) -> bool:
        return self.changes_the_flm or bool(self.fields)


def cases_of(results: Sequence[Result], *, locked: bool) -> Iterator[tuple[Result, Case, str]]:
    """Each answer that still counts, with what is on file for its device and the version there."""
    answered = [result for result in results if result.reading]
    pairs = standing(answered, lock=locked)
    if not pairs:
        return
    ids = [omb.pk for omb, _result in pairs]
    rows: dict[UUID, list[DeviceCertificate]] = defaultdict(list)
    for row in with_chains(DeviceCertificate.objects.filter(device__in=ids)):
        rows[row.device_id].append(row)
    components = Component.objects.filter(device__in=ids, description__in=(SOFTWARE, SERVER_SOFTWARE))
    versions = {
        (pk, name): text
        for pk, name, text in components.reverse().values_list("device", "description", "version")
    }
    trust, issuers = Trust.load(), StoredIssuers()
    for omb, result in pairs:
        assert result.reading
        opted_in = omb.device.facility.organisation.approves_trusted_keys
        case = Case(omb, OnFile.of(rows[omb.pk]), result.reading, trust, issuers, opted_in)
        yield result, case, versions.get((omb.pk, software_of(omb.protocol)), "")


def news_of(case: Case, version_on_file: str) -> News:
    verdict = judge(case)
    fields = _offer_fields(case.omb, verdict.offer) | _serial_fields(case)
    is_in_doubt = fields["serial_differs"] or (verdict.offer is not None and verdict.offer.role == "SM")
    version = "" if is_in_doubt or case.reading.version == version_on_file else case.reading.version
    return News(
        verdict, version, {name: value for name, value in fields.items() if getattr(case.omb, name) != value}
    )


def _serial_fields(case: Case) -> dict[str, Any]:
    """Where a certificate is shown, its key says which unit this is."""
    if case.reading.sm_certificate:
        return {"shown_serial": "", "serial_differs": False}
    return serial_fields(case.omb, case.reading.serial, known_serials(case.omb, case.on_file.playing("SM")))


def _offer_fields(omb: Omb, offer: Offer | None) -> dict[str, Any]:
    if offer is None:
        return NO_OFFER
    # Somebody may be looking at it, so what came with a certificate stays as it was, unless its chain is now whole.
    seen = Offer.of(omb)
    is_same = seen is not None and (seen.role, seen.leaf) == (offer.role, offer.leaf)
    if seen and is_same and (seen.chain.is_complete or not offer.chain.is_complete):
        offer = replace(seen, doubt=offer.doubt)
    if not offer.leaf.thumbprints.isdisjoint(omb.rejected_thumbprints):
        return NO_OFFER | {"offer": offer.as_json()}
    thumbprint = offer.leaf.certificate_thumbprint
    since = omb.pending_since if thumbprint == omb.pending_thumbprint else timezone.now()
    return {"offer": offer.as_json(), "pending_thumbprint": thumbprint, "pending_since": since}
