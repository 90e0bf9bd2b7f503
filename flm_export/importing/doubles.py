"""Merging two cinemas on file that are one. One takes in the other, which is archived with its history."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto

from django.db import transaction

from accounts.actors import Actor
from accounts.models import Organisation
from devices.models import Omb
from facilities.archive import archive
from facilities.changes import Source, changing, lock
from facilities.models import Facility
from facilities.sharing import distributors_of, share
from flm_export.formats import document as doc
from flm_export.importing.apply import apply_proposal
from flm_export.importing.outcome import Options, Outcome
from flm_export.merging.joining import joined, left_behind
from flm_export.merging.matching.cinemas import Alias, Role
from flm_export.merging.proposals import Proposal
from flm_export.merging.records import with_alternates
from flm_export.merging.wording import some_of
from flm_export.revisions.inventory import Inventory
from flmcore.findings import Finding, Refused, error, warning


class Sharing(StrEnum):
    KEPT = auto()  # with those who see the cinema that stays
    BOTH = auto()  # with those who see either


@dataclass(frozen=True)
class Audience:
    """The distributors that see only one of the two."""

    of_kept: list[Organisation]
    of_double: list[Organisation]

    def __bool__(self) -> bool:
        return bool(self.of_kept or self.of_double)


def audience(kept: Facility, double: Facility) -> Audience:
    ours, theirs = (list(distributors_of(each).order_by("name")) for each in (kept, double))
    return Audience(
        [each for each in ours if each not in theirs], [each for each in theirs if each not in ours]
    )


@transaction.atomic
def merge_cinemas(
    kept: Facility,
    double: Facility,
    actor: Actor,
    source: Source,
    *,
    sharing: Sharing | None = None,
    reason: str = "",
    dry_run: bool = False,
) -> Outcome:
    """Raises Refused, and PermissionDenied."""
    for facility in sorted((kept, double), key=lambda each: each.pk):
        lock(facility, actor, source)
        facility.refresh_from_db()
    _require_two_in_use(kept, double)
    seen = audience(kept, double)
    if seen and sharing is None and not dry_run:
        names = some_of([*seen.of_kept, *seen.of_double], 5)
        message = f"Only one of the two is shared with {names}. Say who is to see the merged cinema."
        raise Refused(error("sharing-differs", message))

    theirs = Inventory.load(double.pk).content()
    content, findings = joined(Inventory.load(kept.pk).content(), theirs, keeps_units=True)
    former = double.former_ids.values_list("identifier", flat=True)
    proposal = Proposal(
        file=str(double),
        identifier=kept.identifier,
        content=lambda _current: with_alternates(content, (e.identifier for e in theirs.alternate_ids)),
        aliases=(Alias(double.identifier, Role.ALTERNATE), *(Alias(each, Role.REMINDER) for each in former)),
    )
    options = Options(
        actor=actor,
        organisation=kept.organisation,
        dry_run=dry_run,
        force=True,
        reason=f"Merged with {double} ({double.identifier}). {reason}".strip(),
        source=source,
    )
    findings += _losses(double, theirs, content)
    if not dry_run:
        with changing(double, actor, source, f"Merged into {kept} ({kept.identifier}). {reason}".strip()):
            archive(double)
    outcome = apply_proposal(proposal, options)
    if not outcome.ok:
        raise Refused(*outcome.errors)
    if sharing is Sharing.BOTH and not dry_run:
        for distributor in seen.of_double:
            share(kept.organisation, distributor, kept, actor)
    return replace(outcome, findings=(*outcome.recipient_changes, *findings))


def _require_two_in_use(kept: Facility, double: Facility) -> None:
    if kept.pk == double.pk or kept.organisation_id != double.organisation_id:
        raise Refused(error("merge-impossible", "Choose another cinema of the same exhibitor."))
    for facility in (kept, double):
        if facility.archived_at:
            raise Refused(error("merge-impossible", f"{facility} is archived. Restore it first."))


def _losses(double: Facility, theirs: doc.Facility, content: doc.Facility) -> list[Finding]:
    findings = []
    for unit in left_behind(theirs, content, only_blocks=False):
        message = (
            f"{unit} is archived with {double}, since that screen has another unit or key here. "
            "If it is the right one, merge the other way round."
        )
        findings.append(warning("device-left-behind", message))
    if Omb.objects.filter(device__facility=double, device__retired_at=None).exists():
        message = (
            f"Polling addresses are archived with {double}. Enter them again, or merge the other way round."
        )
        findings.append(warning("device-left-behind", message))
    return findings
