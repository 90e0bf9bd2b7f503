"""A file does not undo a change of FacilityID, nor take another organisation's ID without a word."""

from dataclasses import replace

from django.core.exceptions import ValidationError

from accounts.actors import Actor
from facilities.changes import Source
from facilities.claims import foresee_contests
from facilities.identity import change_id
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.merging.matching.cinemas import SITE_NUMBERS, Role
from flm_export.merging.proposals import Proposal
from flm_export.merging.records import with_alternates
from flmcore.findings import Finding, Refused, error, warning

TAKEN = error(
    "facility-id-taken",
    "Another organisation on this hub owns this FacilityID. If it is yours, ask the operator.",
    "FacilityID",
)


def keep_identity(facility: Facility, current: doc.Facility | None, content: doc.Facility) -> doc.Facility:
    """The content under the present FacilityID, with its former ones and site numbers still among its alternates."""
    if current is None:
        return content
    alternates = content.alternate_ids
    if content.identifier != current.identifier:
        alternates = tuple(each for each in alternates if each.identifier != current.identifier)
    if lost := [each for each in current.alternate_ids if each not in alternates]:
        former = set(facility.former_ids.values_list("identifier", flat=True))
        alternates += tuple(
            e for e in lost if e.identifier in former or e.identifier.startswith(SITE_NUMBERS)
        )
        # Or the same file would put them in another order the next time.
        if set(alternates) == set(current.alternate_ids):
            alternates = current.alternate_ids
    if (content.identifier, content.alternate_ids) == (current.identifier, alternates):
        return content
    return replace(content, identifier=current.identifier, alternate_ids=alternates)


def with_aliases(content: doc.Facility, proposal: Proposal) -> doc.Facility:
    shown = (each for each in proposal.aliases if each.role is not Role.REMINDER)
    return with_alternates(content, (e.identifier for e in shown if e.identifier != proposal.new_identifier))


def as_renamed(facility: Facility, content: doc.Facility, identifier: str, actor: Actor) -> doc.Facility:
    """What `give_aliases` will make of the content. Raises Refused."""
    if foresee_contests(facility, [identifier], actor):
        raise Refused(TAKEN)
    alternates = tuple(each for each in content.alternate_ids if each.identifier != identifier)
    renamed = replace(content, identifier=identifier, alternate_ids=alternates)
    return with_alternates(renamed, [content.identifier])


def give_aliases(facility: Facility, proposal: Proposal) -> None:
    """So that the same file finds the cinema at once the next time. Call this inside `changing`."""
    for alias in proposal.aliases:
        if alias.identifier != proposal.new_identifier:
            facility.former_ids.get_or_create(identifier=alias.identifier)
    if proposal.new_identifier:
        try:
            change_id(facility, proposal.new_identifier)
        except ValidationError:
            raise Refused(TAKEN) from None


def joined_at(facility: Facility, current: doc.Facility) -> int | None:
    """For a cinema that came from a list under another ID, the number of the revision of its first FLM."""
    if not (current.alternate_ids and facility.former_ids.exists()):
        return None
    revisions = facility.revisions.order_by("number")
    if revisions.values_list("source", flat=True).first() != Source.LIST:
        return None
    return revisions.filter(source=Source.IMPORT).values_list("number", flat=True).first()


def identity_findings(
    facility: Facility, named: str, current: doc.Facility | None, content: doc.Facility, actor: Actor
) -> list[Finding]:
    """`named` is the FacilityID that the file gives."""
    findings = foresee_contests(facility, sorted(_ids(content) - _ids(current)), actor)
    if named != content.identifier:
        message = (
            f"This cinema’s FacilityID was changed to {content.identifier}, and stays so. Correct the file."
        )
        findings.append(warning("facility-id-former", message, "FacilityID"))
    return findings


def _ids(content: doc.Facility | None) -> set[str]:
    return {content.identifier, *(each.identifier for each in content.alternate_ids)} if content else set()
