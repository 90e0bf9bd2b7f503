"""A file does not undo a change of FacilityID, nor take another organisation's ID without a word."""

from dataclasses import replace

from accounts.actors import Actor
from facilities.claims import foresee_contests
from facilities.models import Facility
from flm_export.formats import document as doc
from flmcore.findings import Finding, warning


def keep_identity(facility: Facility, current: doc.Facility | None, content: doc.Facility) -> doc.Facility:
    """The content under the present FacilityID, with the former ones still among its alternates."""
    if current is None:
        return content
    alternates = content.alternate_ids
    if content.identifier != current.identifier:
        alternates = tuple(each for each in alternates if each.identifier != current.identifier)
    if lost := [each for each in current.alternate_ids if each not in alternates]:
        former = set(facility.former_ids.values_list("identifier", flat=True))
        alternates += tuple(each for each in lost if each.identifier in former)
    if (content.identifier, content.alternate_ids) == (current.identifier, alternates):
        return content
    return replace(content, identifier=current.identifier, alternate_ids=alternates)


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
