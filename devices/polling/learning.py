"""Acting on what a batch of polls found. Most find nothing new, and those cost no lock and no query of their own."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.actors import Service
from devices.keyring import StoredIssuers
from devices.models import Component, DeviceCertificate, Omb
from devices.models.certificate import with_chains
from devices.models.omb import NO_OFFER
from devices.polling.addresses import audit
from devices.polling.claims import standing
from devices.polling.inventory import SERVER_SOFTWARE, SOFTWARE, software_of, take_verdicts, take_versions
from devices.polling.offers import Offer, leaf_of
from devices.polling.swaps import known_serials, serial_fields
from devices.polling.verdicts import Case, OnFile, Verdict, judge
from devices.polling.wire import Result
from devices.trust import Trust
from facilities.changes import Source, changing, lock
from facilities.models import Facility
from flmcore.findings import Refused
from plumbing.validation import sentences_of


@dataclass(frozen=True)
class _News:
    verdict: Verdict
    version: str  # "" if there is none to take
    fields: dict[str, Any]  # those of the row that change

    @property
    def changes_the_flm(self) -> bool:
        return bool(self.verdict.recipient or self.verdict.log_signer or self.version)


def learn(results: Sequence[Result]) -> list[Result]:
    """The same results, but a failure in place of each whose news could not be stored."""
    failures = {}
    by_cinema: dict[Facility, list[Result]] = defaultdict(list)
    for result, case, version in _cases(results, Omb.objects.all()):
        try:
            news = _news(case, version)
        except Exception:
            failures[result.target] = Result.of_our_fault(result.target)
            continue
        if news.changes_the_flm or news.fields:
            by_cinema[case.omb.device.facility].append(result)
    for facility, together in by_cinema.items():
        failures |= {failure.target: failure for failure in _try_to_store(facility, together)}
    return [failures.get(result.target, result) for result in results]


def _try_to_store(facility: Facility, results: Sequence[Result]) -> list[Result]:
    """As one change if possible, since most of a change's cost is the cinema's. Gives the failures."""
    try:
        _store(facility, results)
    except PermissionDenied:
        pass  # mirrored a moment ago, which recording will find as well
    except Exception as fault:
        if len(results) > 1:
            return [failure for result in results for failure in _try_to_store(facility, [result])]
        if not isinstance(fault, ValidationError | Refused):
            return [Result.of_our_fault(results[0].target)]
        cause = " ".join(sentences_of(fault)) if isinstance(fault, ValidationError) else fault
        message = f"The device answered, but what it said cannot be stored: {cause}"
        return [Result.failure(results[0].target, "omb-not-stored", message)]
    return []


def _cases(results: Sequence[Result], ombs: QuerySet[Omb]) -> Iterator[tuple[Result, Case, str]]:
    """Each answer that still counts, with what is on file for its device and the version there."""
    answered = [result for result in results if result.reading]
    pairs = standing(answered, ombs.select_related("device__facility__organisation"))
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


def _news(case: Case, version_on_file: str) -> _News:
    verdict = judge(case)
    fields = _offer_fields(case.omb, verdict.offer) | _serial_fields(case)
    is_in_doubt = fields["serial_differs"] or (verdict.offer is not None and verdict.offer.role == "SM")
    version = "" if is_in_doubt or case.reading.version == version_on_file else case.reading.version
    return _News(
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


@transaction.atomic
def _store(facility: Facility, results: Sequence[Result]) -> None:
    """Judge again under the lock, since anything may have changed since the batch was read."""
    actor = Service("polling", facility.organisation_id)
    lock(facility, actor, Source.POLL)
    ombs = Omb.objects.select_for_update(of=["self"])
    judged = [(case, _news(case, version)) for _result, case, version in _cases(results, ombs)]
    if changes := [(case, news) for case, news in judged if news.changes_the_flm]:
        source = changes[0][0].omb.device if len(changes) == 1 else f"{len(changes)} devices"
        with changing(facility, actor, Source.POLL, f"Read from {source}"):
            take_verdicts([(case, news.verdict) for case, news in changes])
            take_versions({case.omb: news.version for case, news in changes})
    for case, news in judged:
        if news.verdict.recipient and news.verdict.replaces_key:
            thumbprint = leaf_of(news.verdict.recipient).certificate_thumbprint
            action = f"Approved the certificate {thumbprint} automatically: its root is trusted"
            audit(actor, case.omb.device, action)
        if news.fields:
            Omb.objects.filter(pk=case.omb.pk).update(**news.fields)
