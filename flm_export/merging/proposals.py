"""All that an import says of one facility, and what the facility is with that in it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from flm_export.formats.document import Facility, Reading
from flm_export.merging.flms import merge_flm
from flm_export.merging.joining import joined
from flm_export.merging.keys import Keys
from flm_export.merging.matching.cinemas import Alias, Role
from flm_export.merging.matching.screens import renamed_screens, screens_of, twin_findings
from flm_export.merging.questions import Question
from flm_export.merging.records import Merged, with_alternates, with_screens_renamed
from flmcore.findings import Finding, Refused, error, info, warning

_NO_NAME = error("facility-unidentified", "No cinema has this FacilityID, and a new one needs a name.")
_GAPS_FILLED = info(
    "list-values-kept", "What the FLM says nothing of stays as it is on file. Remove it here if it is wrong."
)
_NO_ZONE = warning(
    "no-time-zone", "This new cinema has no time zone, so keys may open and close hours out. Set it."
)


@dataclass(frozen=True)
class Part:
    """What one list, or a batch's certificates, say of one facility."""

    file: str
    identifier: str
    merge: Callable[[Facility, Keys], Merged]  # may raise Refused
    findings: Sequence[Finding]
    name: str = ""  # for a facility that is new
    exported: datetime | None = None  # from a hub
    is_list: bool = True
    alias: Alias | None = None


@dataclass(frozen=True)
class Leftover:
    """What a file says that belongs to no one facility."""

    file: str
    findings: tuple[Finding, ...]
    is_refused: bool = True


@dataclass(frozen=True)
class Doubt:
    """A cinema of a file that waits for an answer."""

    file: str
    name: str
    question: Question
    findings: tuple[Finding, ...]


@dataclass(frozen=True, kw_only=True)
class Proposal:
    file: str
    identifier: str
    # The content to begin with, given that on file (None for a new facility). May raise Refused.
    content: Callable[[Facility | None], Facility | None] = lambda current: current
    flm: Reading | None = None
    parts: tuple[Part, ...] = ()  # lists before certificates
    issue_date: datetime | None = None  # of an FLM
    whole: Facility | None = None  # what the FLM says, where that is a whole facility
    keeps_keys: bool = True  # or else a certificate that the FLM leaves out is withdrawn
    findings: tuple[Finding, ...] = ()
    aliases: tuple[Alias, ...] = ()
    follows_list: bool = False  # the cinema came from a list, whose values the FLM may know nothing of

    @property
    def new_identifier(self) -> str | None:
        return next((each.identifier for each in self.aliases if each.role is Role.FACILITY_ID), None)

    @property
    def name(self) -> str | None:
        return self.parts[0].name or None if self.parts else None


@dataclass(frozen=True)
class Result:
    content: Facility
    listed: Facility  # the content but for the certificates that came beside the lists
    findings: list[Finding]


def merge(proposal: Proposal, current: Facility | None, keys: Keys) -> Result:
    """Raises Refused."""
    facility = proposal.content(current)
    findings: list[Finding] = []
    if proposal.flm:
        facility, findings = _with_flm(facility, proposal.flm, proposal, keys)
    if facility is None:
        if proposal.name is None:
            raise Refused(_NO_NAME)
        facility = Facility(identifier=proposal.identifier, name=proposal.name)
    listed = facility
    for part in proposal.parts:
        facility, found = part.merge(facility, keys)
        findings += found
        listed = facility if part.is_list else listed
    if proposal.parts and not (current or facility.time_zone):
        findings.append(_NO_ZONE)
    return Result(facility, listed, [*findings, *twin_findings(facility)])


def _with_flm(current: Facility | None, flm: Reading, proposal: Proposal, keys: Keys) -> Merged:
    if current:
        listed = screens_of(flm.document.facility)
        if flm.is_partial:  # it leaves screens out, so a media block in a new one was moved there
            listed = {name: set() for name in listed}
        current = with_screens_renamed(current, renamed_screens(screens_of(current), listed))
    facility, findings = merge_flm(current, flm, keys.now, keeps_keys=proposal.keeps_keys)
    if not (current and (proposal.aliases or proposal.follows_list)):
        return facility, findings
    if proposal.aliases:
        facility = with_alternates(facility, (each.identifier for each in current.alternate_ids))
    fuller, found = joined(facility, current, keeps_units=bool(proposal.aliases))
    return fuller, [*findings, *found, *([_GAPS_FILLED] if fuller != facility else [])]
