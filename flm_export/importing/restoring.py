"""Going back to a revision, which is importing it exactly as it was."""

from dataclasses import replace

from accounts.actors import Actor
from devices.polling.succession import keeping_watch
from facilities.changes import Source
from flm_export.importing.apply import apply_proposal
from flm_export.importing.outcome import Options, Outcome
from flm_export.merging.proposals import Proposal
from flm_export.models import Revision


def restore_revision(
    revision: Revision, actor: Actor, source: Source, reason: str = "", *, dry_run: bool = False
) -> Outcome:
    """Make the facility what it was then. That is an edit like any other, so it issues a new revision."""
    facility, content = revision.facility, revision.content()
    file = f"revision {revision.number}"
    proposal = Proposal(file=file, identifier=facility.identifier, content=lambda _current: content)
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
