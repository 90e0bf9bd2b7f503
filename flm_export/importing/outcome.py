from collections.abc import Collection, Mapping, MutableMapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any
from uuid import UUID

from accounts.actors import Actor
from accounts.models import Organisation
from facilities.changes import Source
from flm_export.merging import recipients
from flm_export.merging.differences import Difference
from flm_export.merging.questions import Question
from flmcore.findings import Finding, Severity


@dataclass(frozen=True, kw_only=True)
class Options:
    actor: Actor
    organisation: Organisation
    dry_run: bool = False
    force: bool = False
    reason: str = ""
    source: Source = Source.IMPORT
    # The revision, by FacilityID, that a person saw in a preview. `force` reaches no further than that.
    previewed: MutableMapping[str, int | None] | None = None
    # By a question's key, the value of one of its choices.
    answers: Mapping[str, str] = field(default_factory=dict)
    held: Collection[str] = ()  # the FacilityIDs, as outcomes give them, of cinemas to leave as they are
    mapping: Mapping[str, str] = field(default_factory=dict)  # from a sheet's column titles to ours


class Status(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    CONFLICT = "conflict"  # goes in only with `force`, or with an answer to its question
    REFUSED = "refused"


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What became of one facility of one file, or in a dry run what would."""

    file: str
    status: Status
    facility_id: str | None = None
    name: str | None = None
    id: UUID | None = None
    revision: int | None = None  # the facility's latest, afterwards
    differences: tuple[Difference, ...] = ()
    findings: tuple[Finding, ...] = ()
    question: Question | None = None

    @property
    def ok(self) -> bool:
        return self.status not in (Status.CONFLICT, Status.REFUSED)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @property
    def recipient_changes(self) -> tuple[Finding, ...]:
        """Whoever shows an outcome shows these first."""
        return tuple(finding for finding in self.findings if finding.code in recipients.CODES)

    def as_json(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "status": self.status.value,
            "facility_id": self.facility_id,
            "name": self.name,
            "id": self.id and str(self.id),
            "revision": self.revision,
            "differences": [difference.as_json() for difference in self.differences],
            "findings": [finding.as_json() for finding in self.findings],
            "question": self.question and self.question.as_json(),
        }
