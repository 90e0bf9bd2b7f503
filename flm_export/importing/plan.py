"""What an import would do to one facility, and the reasons for which it goes in only when somebody insists."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from django.utils import timezone

from facilities.changes import Source
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.importing.identity import (
    as_renamed,
    identity_findings,
    joined_at,
    keep_identity,
    with_aliases,
)
from flm_export.importing.outcome import Options, Status
from flm_export.importing.rows import Rows
from flm_export.merging.differences import Difference, differences, overlaps
from flm_export.merging.joining import left_behind
from flm_export.merging.matching.screens import renamed_screens, screens_of
from flm_export.merging.proposals import Proposal, Result
from flm_export.merging.recipients import recipient_changes
from flm_export.merging.records import with_screens_renamed
from flm_export.merging.swaps import swaps
from flm_export.merging.wording import some_of
from flm_export.models import Publication
from flm_export.revisions.inventory import Inventory
from flmcore.findings import Finding, Severity, error, has_errors

_REVISIONS_SEARCHED = 200
_UNARCHIVED = Difference("changed", "Facility", "state", "archived", "in use", affects_keys=True)
_OVERTAKEN = error("import-overtaken", "The cinema was changed after the preview. Upload the file again.")
_REKEYED = error(
    "import-older", "Keys were imported after this list was exported, and it would change them again."
)


@dataclass(frozen=True)
class Plan:
    status: Status
    content: doc.Facility
    differences: Sequence[Difference] = ()
    findings: Sequence[Finding] = ()
    rows: Rows | None = None  # validated, and not yet written


def make_plan(
    inventory: Inventory, current: doc.Facility | None, merged: Result, proposal: Proposal, options: Options
) -> Plan:
    """Call this under the facility's lock. Raises Refused."""
    facility = inventory.facility
    stored = with_aliases(keep_identity(facility, current, merged.content), proposal)
    remarks = (
        identity_findings(facility, proposal.identifier, current, stored, options.actor) + merged.findings
    )
    new_id = proposal.new_identifier
    content = as_renamed(facility, stored, new_id, options.actor) if new_id else stored
    # A screen that is only renamed keeps its units, and its keys.
    names = renamed_screens(screens_of(current), screens_of(content)) if current else {}
    before = current and with_screens_renamed(current, names)
    changes = [
        *([_UNARCHIVED] if facility.archived_at else []),
        *(Difference("changed", f"Auditorium {new}", "name", old, new) for old, new in names.items()),
        *differences(before, content),
    ]
    if not changes:
        return Plan(Status.UNCHANGED, content, findings=remarks)
    if current is None or before is None:
        return Plan(Status.CREATED, content, changes, remarks, Rows(inventory, content))

    if proposal.parts:
        listed = keep_identity(facility, current, merged.listed)
        objections = _against_lists(facility, current, listed, proposal)
    elif proposal.aliases:
        objections = list(_against_joining(facility, current, content, proposal.issue_date))
    else:
        objections = list(_against(facility, current, content, proposal.issue_date, options.source))
    if options.force:
        objections = [replace(finding, severity=Severity.WARNING) for finding in objections]
    if options.previewed is not None:
        seen = max(options.previewed.get(each) or 0 for each in (stored.identifier, content.identifier))
        objections += [_OVERTAKEN] if facility.revisions.filter(number__gt=seen).exists() else []

    standing = {
        row.certificate_id for rows in inventory.certificates.values() for row in rows if row.is_recipient
    }
    rekeyed = list(recipient_changes(before, content, standing, timezone.now()))
    is_held = has_errors(objections)
    findings = [*(objections + rekeyed if is_held else rekeyed + objections), *remarks]
    status = Status.CONFLICT if is_held else Status.UPDATED
    return Plan(status, content, changes, findings, Rows(inventory, stored))


def _against_joining(
    facility: Facility, current: doc.Facility, incoming: doc.Facility, issued: datetime | None
) -> Iterator[Finding]:
    """A cinema's first FLM is expected to differ from the list before it, though not in its media blocks."""
    is_newer = issued and not facility.revisions.filter(issued_at__gt=issued).exists()
    if not is_newer and (lost := list(left_behind(current, incoming, only_blocks=True))):
        message = f"The file is older than what is on file, and would retire or rekey {some_of(lost, 3)}."
        yield error("import-undoes-edits", message)


def _against_lists(
    facility: Facility, current: doc.Facility, listed: doc.Facility, proposal: Proposal
) -> list[Finding]:
    """Lists are as old as the oldest export among them. Certificates are meant as of now, and draw no objection."""
    dates = [part.exported for part in proposal.parts if part.is_list]
    if not dates:
        return []
    exported = min(filter(None, dates)) if all(dates) else None
    since = facility.revisions.filter(issued_at__gt=exported) if exported else facility.revisions.none()
    if exported and not (facility.archived_at or since.exists()):
        return []
    if objections := list(_against(facility, current, listed, exported, Source.LIST)):
        return objections
    was_rekeyed = since.filter(recipients_changed=True).exists()
    rekeys = was_rekeyed and any(d.affects_keys and d.kind != "added" for d in differences(current, listed))
    return [*([_REKEYED] if rekeys else []), *_undone_swaps(facility, current, listed, exported)]


def _undone_swaps(
    facility: Facility, current: doc.Facility, listed: doc.Facility, exported: datetime | None
) -> Iterator[Finding]:
    """A list that was exported after a swap knew of it, and means what it says."""
    waiting = list(swaps(current, listed))
    for revision in (
        facility.revisions.order_by("-number")[:_REVISIONS_SEARCHED].iterator(10) if waiting else ()
    ):
        earlier = revision.content()
        for swap in [swap for swap in waiting if swap.is_undone_in(earlier)]:
            waiting.remove(swap)
            message = (
                f"The list would put {swap.coming.label} back, which {swap.leaving.label} has replaced since "
                f"{_time(revision.issued_at)}. Correct the list, unless the old unit has really returned."
            )
            yield error("import-undoes-swap", message, f"Auditorium {swap.auditorium}")
        if not waiting or (exported and revision.issued_at <= exported):
            return


def _against(
    facility: Facility, current: doc.Facility, incoming: doc.Facility, issued: datetime | None, source: Source
) -> Iterator[Finding]:
    """A file with no date cannot show that it is newer than any edit."""
    if facility.archived_at and (issued is None or facility.archived_at > issued):
        yield error("import-undoes-edits", f"The cinema was archived on {_time(facility.archived_at)}.")
    if current == incoming:
        return
    last = Publication.objects.values_list("last_import_issued_at", flat=True).get(pk=facility.pk)
    if issued and last and issued < last:
        message = f"The file was issued on {_time(issued)}, before the last one imported ({_time(last)})."
        yield error("import-older", message)
    yield from _undone_edits(facility, current, incoming, issued, source)


def _undone_edits(
    facility: Facility, current: doc.Facility, incoming: doc.Facility, issued: datetime | None, source: Source
) -> Iterator[Finding]:
    revisions = facility.revisions.defer("gzipped").order_by("number")
    # A sheet or a certificate is somebody's own doing, which a stale FLM must not take back unasked.
    edits = revisions.exclude(source__in={Source.IMPORT, Source.FEED} | ({source} & {Source.LIST}))
    edits = edits.filter(number__gt=joined_at(facility, current) or 0)  # earlier ones were weighed then
    first = (edits.filter(issued_at__gt=issued) if issued else edits).first()
    if first is None:
        return
    before = facility.revisions.filter(number=first.number - 1).first()
    # Both lists lead to the current content, and so name places alike.
    reverted = differences(incoming, current)
    edited = differences(before.content(), current) if before else reverted
    if not before:
        edited = [edit for edit in edited if edit.kind != "removed"]
    undone = [edit for edit in edited if any(overlaps(edit, other) for other in reverted)]
    if undone:
        message = (
            f"The file would undo what was edited here since {_time(first.issued_at)}: {some_of(undone, 3)}."
        )
        yield error("import-undoes-edits", message)


def _time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC"
