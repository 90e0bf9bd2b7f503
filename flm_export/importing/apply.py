"""Importing one facility: plan under its lock, and apply in the same transaction."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils import timezone

from accounts.lookups import Lookup
from devices.pki.chains import Chain
from facilities.archive import unarchive
from facilities.changes import Source, changing, lock
from facilities.identity import once_known_as
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.differences import Difference, differences
from flm_export.formats.zone_remarks import zone_remarks
from flm_export.importing.chains import settle_chains
from flm_export.importing.conflicts import changed_since_preview, conflicts
from flm_export.importing.identity import identity_findings, keep_identity
from flm_export.importing.kept_keys import keep_keys
from flm_export.importing.merging import keep_our_extension
from flm_export.importing.merging_flmx import keep_what_flmx_lacks
from flm_export.importing.merging_partial import add_partial, added_suites
from flm_export.importing.merging_st430_7 import add_st430_7, unplaced_devices
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.recipients import recipient_changes
from flm_export.importing.rows import Rows
from flm_export.importing.signers import check_signer
from flm_export.inventory import Inventory
from flm_export.models import Publication
from flm_export.verification import published_as
from flmcore.findings import Finding, Refused, Severity, error, has_errors, info

_UNARCHIVED = Difference(
    kind="changed", where="Facility", what="state", old="archived", new="in use", path=(), affects_keys=True
)


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """What a file says of one facility."""

    file: str
    identifier: str
    # The whole content from now on, given that on file (None for a new facility). May raise Refused.
    content: Callable[[doc.Facility | None], doc.Facility]
    issue_date: datetime | None
    findings: tuple[Finding, ...] = ()
    # What the file says, where that is a whole facility.
    whole: doc.Facility | None = None
    # What merging found, given the content on file and that which `content` made of it.
    remarks: Callable[[doc.Facility | None, doc.Facility], Iterable[Finding]] = lambda _before, _after: ()


def propose(reading: doc.Reading, file: str, *, keeps_keys: bool = True) -> Proposal:
    """For an FLM of any format. Without `keeps_keys`, a certificate that it leaves out is withdrawn."""
    incoming, findings = settle_chains(reading.document.facility)
    if reading.is_partial:
        findings.insert(0, info("flm-partial", "This is a partial FLM, so it removes nothing."))
    signer = check_signer(Chain(reading.signer)) if reading.signer else []

    def with_keys(current: doc.Facility | None) -> tuple[doc.Facility, list[Finding]]:
        is_news = current is not None and current is not incoming
        return keep_keys(current, incoming) if current and is_news and keeps_keys else (incoming, [])

    def remarks(before: doc.Facility | None, after: doc.Facility) -> Iterator[Finding]:
        yield from with_keys(before)[1]
        if reading.format is doc.Format.ST430_7:
            yield from unplaced_devices(before, after)
        elif reading.is_partial:
            yield from added_suites(before, after)

    return Proposal(
        file=file,
        identifier=incoming.identifier,
        content=lambda current: _merge(reading, with_keys(current)[0], current),
        issue_date=reading.document.issue_date,
        findings=(*signer, *reading.findings, *findings),
        whole=None if reading.is_partial or reading.format is doc.Format.ST430_7 else incoming,
        remarks=remarks,
    )


def _merge(reading: doc.Reading, incoming: doc.Facility, current: doc.Facility | None) -> doc.Facility:
    if reading.format is doc.Format.ST430_7:
        return add_st430_7(current, incoming, is_partial=reading.is_partial)
    if current is None:
        return incoming
    if reading.format is doc.Format.FLMX:
        incoming = keep_what_flmx_lacks(current, incoming)
    if reading.format is doc.Format.DRAFT:
        incoming = replace(
            incoming, message_extensions=current.message_extensions, schema_location=current.schema_location
        )
    if not reading.knows_extension:
        incoming = keep_our_extension(current, incoming)
    if any(finding.code == "time-zone-unknown" for finding in reading.findings):
        incoming = replace(incoming, time_zone=current.time_zone)
    return add_partial(current, incoming) if reading.is_partial else incoming


def apply_proposal(proposal: Proposal, options: Options) -> Outcome:
    """Never raises for bad content: the outcome says what became of it."""
    try:
        try:
            return _apply(proposal, options)
        except IntegrityError:
            # Another writer created the facility first. It is there to be locked now.
            return _apply(proposal, options)
    except Refused as refusal:
        causes = refusal.findings
    except PermissionDenied as denial:
        causes = (error("not-allowed", str(denial)),)
    findings = (*causes, *proposal.findings)
    return Outcome(
        file=proposal.file, status=Status.REFUSED, facility_id=proposal.identifier, findings=findings
    )


@transaction.atomic
def _apply(proposal: Proposal, options: Options) -> Outcome:
    facility = _find(proposal.identifier, options)
    lock(facility, options.actor, options.source)
    is_new = facility._state.adding
    inventory, current = Inventory.empty(facility), None
    same_revision = published_as(facility, proposal.whole) if proposal.whole and not is_new else None
    if same_revision:
        current = proposal.whole  # most files are last night's again, and need no rows to tell
    elif not is_new:
        inventory = Inventory.load(facility.pk)
        current = inventory.content()
    content = current if current is not None and current is proposal.whole else proposal.content(current)
    content = keep_identity(facility, current, content)
    identity = identity_findings(facility, proposal.identifier, current, content, options.actor)
    changes = [*([_UNARCHIVED] if inventory.facility.archived_at else []), *differences(current, content)]

    status = Status.CREATED if is_new else Status.UPDATED if changes else Status.UNCHANGED
    objections: list[Finding] = []
    rekeyed: list[Finding] = []
    if current and changes:
        held = (row for rows in inventory.certificates.values() for row in rows)
        standing = {row.certificate_id for row in held if row.is_recipient}
        rekeyed += recipient_changes(current, content, standing, timezone.now())
        publication = Publication.objects.select_related("facility").get(pk=facility.pk)
        objections += conflicts(publication, current, content, proposal.issue_date, options.source)
        if options.force:
            objections = [replace(finding, severity=Severity.WARNING) for finding in objections]
        objections += changed_since_preview(publication, options.previewed)
    if has_errors(objections):
        status = Status.CONFLICT

    rows = Rows(inventory, content) if changes else None
    applies = not options.dry_run and status is not Status.CONFLICT
    if rows and applies:
        with changing(facility, options.actor, options.source, options.reason or proposal.file) as change:
            written = rows.write()
            if inventory.facility.archived_at:
                unarchive(inventory.facility)
            if change:
                change.rows = written
    published = Publication.objects.filter(pk=facility.pk)
    if applies and proposal.issue_date and options.source is not Source.LIST:
        # The date that later FLMs must reach. One that changes nothing does not lower it.
        dated = published if changes else published.exclude(last_import_issued_at__gte=proposal.issue_date)
        dated.update(last_import_issued_at=proposal.issue_date)
    first = (*objections, *rekeyed) if status is Status.CONFLICT else (*rekeyed, *objections)
    return Outcome(
        file=proposal.file,
        status=status,
        facility_id=content.identifier,
        name=content.name,
        id=facility.pk if applies or not is_new else None,
        revision=same_revision or published.values_list("revision__number", flat=True).first(),
        differences=tuple(changes),
        findings=(
            *first,
            *identity,
            *proposal.remarks(current, content),
            *zone_remarks(content, proposal.findings),
            *proposal.findings,
        ),
    )


def _find(identifier: str, options: Options) -> Facility:
    facility = _by_identifier()(identifier)
    if facility is None or facility.organisation_id != options.organisation.pk:
        facility = once_known_as(options.organisation, identifier) or facility
    if facility is None:
        return Facility(organisation=options.organisation, identifier=identifier)
    if facility.organisation_id != options.organisation.pk:
        message = "Another organisation on this hub owns this FacilityID. If it is yours, ask the operator."
        raise Refused(error("facility-id-taken", message, "FacilityID"))
    return facility


@cache
def _by_identifier() -> Lookup[Facility]:
    return Lookup(Facility.objects.all(), "identifier")
