"""Reasons for which a file goes in only when somebody insists."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime

from facilities.changes import Source
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.differences import differences, overlaps
from flm_export.models import Publication
from flmcore.findings import Finding, error

_EXAMPLES = 3


def conflicts(
    publication: Publication,
    current: doc.Facility,
    incoming: doc.Facility,
    issued: datetime | None,
    source: Source,
) -> Iterator[Finding]:
    """A file with no IssueDate cannot show that it is newer than any edit."""
    facility, last = publication.facility, publication.last_import_issued_at
    if facility.archived_at and (issued is None or facility.archived_at > issued):
        yield error("import-undoes-edits", f"The cinema was archived on {_time(facility.archived_at)}.")
    if current == incoming:
        return
    if issued and last and issued < last:
        message = f"The file was issued on {_time(issued)}, before the last one imported ({_time(last)})."
        yield error("import-older", message)
    yield from _undone_edits(facility, current, incoming, issued, source)


def changed_since_preview(
    publication: Publication, previewed: Mapping[str, int | None] | None
) -> Iterator[Finding]:
    if previewed is not None:
        seen = previewed.get(publication.facility.identifier) or 0
        if publication.facility.revisions.filter(number__gt=seen).exists():
            yield error(
                "import-overtaken", "The cinema was changed after the preview. Upload the file again."
            )


def _undone_edits(
    facility: Facility, current: doc.Facility, incoming: doc.Facility, issued: datetime | None, source: Source
) -> Iterator[Finding]:
    revisions = facility.revisions.defer("gzipped").order_by("number")
    # A sheet or a certificate is somebody's own doing, which a stale FLM must not take back unasked.
    edits = revisions.exclude(source__in={Source.IMPORT, Source.FEED} | ({source} & {Source.LIST}))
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
        more = f"; and {len(undone) - _EXAMPLES} more" if len(undone) > _EXAMPLES else ""
        examples = "; ".join(map(str, undone[:_EXAMPLES]))
        message = (
            f"The file would undo what was edited here since {_time(first.issued_at)}: {examples}{more}."
        )
        yield error("import-undoes-edits", message)


def _time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC"
