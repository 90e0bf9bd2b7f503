"""What each revision changed, and going back to one."""

from dataclasses import replace

from accounts.actors import Actor
from devices.polling.succession import keeping_watch
from facilities.changes import Source
from flm_export.formats.differences import Difference, differences
from flm_export.importing.apply import Proposal, apply_proposal
from flm_export.importing.outcome import Options, Outcome
from flm_export.models import Revision


def changes_in(revision: Revision) -> list[Difference]:
    before = Revision.objects.filter(facility=revision.facility_id, number=revision.number - 1).first()
    return differences(before.content() if before else None, revision.content())


def restore_revision(
    revision: Revision, actor: Actor, source: Source, reason: str = "", *, dry_run: bool = False
) -> Outcome:
    """Make the facility what it was then. That is an edit like any other, so it issues a new revision."""
    facility, content = revision.facility, revision.content()
    proposal = Proposal(
        file=f"revision {revision.number}",
        identifier=facility.identifier,
        content=lambda _current: content,
        issue_date=None,
    )
    why = f"Restored revision {revision.number}" + (f": {reason}" if reason else "")
    options = Options(
        actor=actor,
        organisation=facility.organisation,
        dry_run=dry_run,
        force=True,
        reason=why,
        source=source,
    )
    with keeping_watch(facility, actor):
        outcome = apply_proposal(proposal, options)
    # Undoing edits is the purpose here, and so nothing to warn of.
    return replace(outcome, findings=outcome.recipient_changes) if outcome.ok else outcome
