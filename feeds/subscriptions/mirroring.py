"""Making the hub's facilities follow a list. Call these inside `holding`."""

from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from facilities.archive import archive
from facilities.changes import Source, changing
from facilities.identity import set_id
from facilities.models import Facility
from feeds.models import Mirror, Subscription
from feeds.subscriptions.overrides import import_under_overrides
from flm_export.formats import document as doc
from flm_export.formats.site_list import SiteList
from flm_export.importing.apply import apply_proposal
from flm_export.importing.outcome import Options, Outcome
from flm_export.merging.proposals import Proposal
from flmcore.batches import batched
from flmcore.findings import Finding, Refused, error, info
from plumbing.rows import write_rows

State = Mirror.State

_BATCH = 500


def is_sharp_drop(vanished: int, mirrored: int) -> bool:
    """Cinemas close one at a time. When many go at once, the source has more likely lost them."""
    return vanished == mirrored or (vanished > 1 and vanished * 5 > mirrored)


def take_list(subscription: Subscription, listed: SiteList) -> list[Finding]:
    """Note what is to be fetched, and what has vanished."""
    now, unseen = timezone.now(), dict(listed.sites)
    changed, vanished, findings, mirrored = [], [], [], 0
    for mirror in subscription.mirrors.iterator():
        site = unseen.pop(mirror.identifier, None)
        if mirror.state == State.DETACHED:
            if site and site.modified != mirror.modified:
                message = "This cinema changed at the source. It is detached, so the change is not taken."
                findings.append(info("feed-facility-detached", message, mirror.identifier))
                mirror.modified = site.modified
                changed.append(mirror)
            continue
        is_live = mirror.facility_id is not None and mirror.state in (State.LISTED, State.HELD)
        mirrored += is_live
        if site:
            if (mirror.state, mirror.modified, mirror.href) != (State.LISTED, site.modified, site.href):
                _relist(mirror, site.modified, site.href, now)
                changed.append(mirror)
        elif mirror.identifier in listed.unusable:
            # It is there, so it stays as it is.
            if mirror.state in (State.HELD, State.LEAVING):
                mirror.state = State.LISTED
                changed.append(mirror)
        elif is_live:
            vanished.append(mirror)
        elif mirror.state == State.LISTED:
            mirror.state = State.GONE  # before it was ever imported
            changed.append(mirror)

    for mirror in vanished:
        mirror.state = State.HELD if is_sharp_drop(len(vanished), mirrored) else State.LEAVING
    changed += vanished
    changed += (
        Mirror(
            subscription=subscription, identifier=name, href=site.href, modified=site.modified, fetch_at=now
        )
        for name, site in unseen.items()
    )
    for batch in batched(changed, _BATCH):
        write_rows(Mirror, batch)
    subscription.mirrors.filter(state=State.GONE, facility=None).delete()
    return findings


def _relist(mirror: Mirror, modified: datetime, href: str, now: datetime) -> None:
    # Some links carry a ticket that is new in every list, so a new link alone is no change.
    if mirror.modified != modified or mirror.state == State.GONE:
        mirror.fetch_at = now
    mirror.state, mirror.modified, mirror.href = State.LISTED, modified, href


def import_mirror(subscription: Subscription, mirror: Mirror, proposal: Proposal) -> Outcome:
    """The source is the truth for what came from it, and has no say over anything else. Raises Refused."""
    if proposal.identifier != mirror.identifier:
        causes = [finding.message for finding in proposal.findings if finding.code == "facility-id-replaced"]
        message = f"The FLM is of {proposal.identifier}, not of the cinema that the list says."
        raise Refused(error("feed-wrong-facility", " ".join([*causes, message])))

    if mirror.facility_id is None and proposal.whole:
        _follow_new_id(subscription, mirror, proposal.whole)
    if mirror.facility_id is None:
        _take_up_again(subscription, mirror)
    mirror.refresh_from_db(fields=["source_flm"])  # an override may have come while the FLM was fetched

    def content(current: doc.Facility | None) -> doc.Facility | None:
        # Asked under the facility's lock, so this also holds for one that was made a moment ago.
        if current is not None and mirror.facility_id is None:
            message = "A cinema with this FacilityID was here before this subscription had it, and is left as it is."
            raise Refused(error("feed-facility-not-ours", message))
        return current

    options = Options(
        actor=subscription.actor, organisation=subscription.organisation, force=True, source=Source.FEED
    )
    # With `whole`, a file that says what is on file would never reach `content`.
    whole = proposal.whole if mirror.facility_id else None
    # Nobody here could remove a key that the source has withdrawn, so a mirror keeps none.
    proposal = replace(proposal, content=content, whole=whole, keeps_keys=False)
    if mirror.source_flm:
        outcome = import_under_overrides(mirror, proposal, options)
    else:
        outcome = apply_proposal(proposal, options)
    if not outcome.ok:
        raise Refused(*outcome.errors)
    if outcome.id and mirror.facility_id is None:
        Facility.objects.filter(pk=outcome.id).update(mirrored_from=subscription.source)
    Mirror.objects.filter(pk=mirror.pk).update(
        facility=outcome.id, agreed_at=timezone.now(), fetch_at=None, failures=0, findings=[]
    )
    return outcome


def _follow_new_id(subscription: Subscription, mirror: Mirror, content: doc.Facility) -> None:
    """A newcomer that lists the ID of one that has left the list is that cinema, and keeps its shares and history."""
    left = subscription.mirrors.filter(
        identifier__in=[alternate.identifier for alternate in content.alternate_ids],
        state__in=(State.HELD, State.LEAVING, State.GONE),
    )
    found = list(left.exclude(facility=None).select_related("facility")[:2])
    facility = found[0].facility if len(found) == 1 else None
    if facility is None or facility.rivals().filter(identifier=mirror.identifier).exists():
        return
    found[0].overrides.update(mirror=mirror)
    Mirror.objects.filter(pk=mirror.pk).update(source_flm=found[0].source_flm)
    found[0].delete()
    with changing(facility, subscription.actor, Source.FEED, "its FacilityID changed at the source"):
        set_id(facility, mirror.identifier)
    mirror.facility = facility


def _take_up_again(subscription: Subscription, mirror: Mirror) -> None:
    """A distributor's archived copy gives way to any of its subscriptions that lists the cinema."""
    copies = subscription.organisation.facilities.filter(is_private=True, identifier=mirror.identifier)
    if facility := copies.exclude(archived_at=None).first():
        Mirror.objects.filter(facility=facility).delete()
        copies.update(mirrored_from=subscription.source)
        mirror.facility = facility


def archive_one(subscription: Subscription) -> bool:
    """False when none is left to archive."""
    mirror = subscription.mirrors.filter(state=State.LEAVING).select_related("facility").first()
    if mirror is None:
        return False
    assert mirror.facility
    with changing(mirror.facility, subscription.actor, Source.FEED, "no longer in the source’s list"):
        archive(mirror.facility)
    Mirror.objects.filter(pk=mirror.pk).update(state=State.GONE, fetch_at=None, failures=0, findings=[])
    return True
