"""Importing one facility: lock, merge, plan and write, in one transaction. Leaving `changing` publishes it."""

from dataclasses import replace

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from facilities.archive import unarchive
from facilities.changes import changing, lock
from facilities.identity import own_facility
from facilities.models import Facility
from flm_export.formats.zone_remarks import zone_remarks
from flm_export.importing.identity import TAKEN, give_aliases, joined_at
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.plan import Plan, make_plan
from flm_export.importing.stored import stored_keys
from flm_export.merging.proposals import Proposal, merge
from flm_export.models import Publication
from flm_export.revisions.inventory import Inventory
from flm_export.revisions.verification import published_as
from flmcore.findings import Refused, error
from plumbing.prepared import prepared

_HELD_BACK = error("import-held-back", "This cinema was held back in the preview.")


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
        file=proposal.file,
        status=Status.REFUSED,
        facility_id=proposal.identifier,
        name=proposal.name,
        findings=findings,
    )


@transaction.atomic
def _apply(proposal: Proposal, options: Options) -> Outcome:
    facility = _find(proposal.identifier, options)
    lock(facility, options.actor, options.source)
    is_new = facility._state.adding
    # Most files are last night's again, and need no rows to tell.
    same_revision = published_as(facility, proposal.whole) if proposal.whole and not is_new else None
    if proposal.whole and same_revision:
        plan = Plan(Status.UNCHANGED, proposal.whole)
    else:
        inventory = Inventory.empty(facility) if is_new else Inventory.load(facility.pk)
        current = None if is_new else inventory.content()
        if current and proposal.flm and joined_at(facility, current):
            proposal = replace(proposal, follows_list=True)
        merged = merge(proposal, current, stored_keys())
        plan = make_plan(inventory, current, merged, proposal, options)

    if plan.content.identifier in options.held and plan.status is not Status.UNCHANGED:
        plan = replace(plan, status=Status.CONFLICT, findings=(_HELD_BACK, *plan.findings))

    applies = not options.dry_run and plan.status is not Status.CONFLICT
    if applies and plan.rows:
        with changing(facility, options.actor, options.source, options.reason or proposal.file) as change:
            written = plan.rows.write()
            if written.facility.archived_at:
                unarchive(written.facility)
            give_aliases(written.facility, proposal)
            if change and not proposal.new_identifier:
                change.rows = written
    elif applies:
        give_aliases(facility, proposal)
    published = Publication.objects.filter(pk=facility.pk)
    if applies and proposal.issue_date:
        # The date that later FLMs must reach. One that changes nothing does not lower it.
        dated = published if plan.rows else published.exclude(last_import_issued_at__gte=proposal.issue_date)
        dated.update(last_import_issued_at=proposal.issue_date)
    return Outcome(
        file=proposal.file,
        status=plan.status,
        facility_id=plan.content.identifier,
        name=plan.content.name,
        id=facility.pk if applies or not is_new else None,
        revision=same_revision or published.values_list("revision__number", flat=True).first(),
        differences=tuple(plan.differences),
        findings=(*plan.findings, *zone_remarks(plan.content, proposal.findings), *proposal.findings),
    )


def _find(identifier: str, options: Options) -> Facility:
    """By ID alone. Likeness is for `Cinemas` to judge, and a feed's IDs are never put to it."""
    is_private = options.organisation.is_distributor
    facility = None if is_private else next(iter(_public(identifier=identifier)), None)
    if facility is None or facility.archived_at or facility.organisation_id != options.organisation.pk:
        facility = own_facility(options.organisation, identifier) or facility
    if facility is None:
        return Facility(organisation=options.organisation, identifier=identifier, is_private=is_private)
    if facility.organisation_id != options.organisation.pk:
        raise Refused(TAKEN)
    return facility


@prepared
def _public(*, identifier: str) -> QuerySet[Facility]:
    return Facility.objects.filter(is_private=False, identifier=identifier).order_by()
