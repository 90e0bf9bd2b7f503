"""POST and DELETE of an FLM (ST 430-15 §7.2, §7.3)."""

from django.db import transaction

from accounts.models import Token
from facilities.archive import archive
from facilities.changes import Source, changing, lock
from facilities.identity import own_facility
from feeds.api.st430_15.errors import Fault, FeedError
from flm_export.importing.apply import apply_proposal
from flm_export.importing.flms import propose_flm
from flm_export.importing.outcome import Options, Status
from flm_export.revisions.current import current_publications
from flmcore.findings import Refused


def no_such_flm() -> FeedError:
    return FeedError(Fault.GONE, "There is no FLM with this FacilityID that you may see.")


def post_flm(token: Token, identifier: str, data: bytes, *, force: bool) -> bool:
    """Whether the FLM is new, rather than replaced."""
    proposal = propose_flm(data, "ST 430-15 POST")
    if proposal.identifier != identifier:
        causes = [finding.message for finding in proposal.findings if finding.code == "facility-id-replaced"]
        message = f"The FLM is of {proposal.identifier}, and so belongs at that FacilityID’s own address."
        raise FeedError(Fault.MALFORMED, " ".join([*causes, message]))
    with transaction.atomic():
        if facility := own_facility(token.organisation, identifier):
            lock(facility, token, Source.IMPORT)
            identifier = facility.identifier  # the sender may know it by a former one
        publication = current_publications(token).filter(facility__identifier=identifier)
        is_new = not publication.exists()
        # To the caller a deleted FLM is gone, so there is nothing left to be in conflict with.
        options = Options(actor=token, organisation=token.organisation, force=force or is_new)
        outcome = apply_proposal(proposal, options)
        refusal = Refused(*outcome.errors)
        if outcome.status is Status.CONFLICT:
            raise FeedError(Fault.DUPLICATE, f"{refusal}\nTo replace it all the same, POST with ?force=true.")
        if not outcome.ok:
            raise refusal
        if not publication.exists():
            raise FeedError(Fault.MALFORMED, "An FLM needs at least one auditorium.")
    return is_new


@transaction.atomic
def delete_flm(token: Token, identifier: str) -> None:
    publication = current_publications(token).filter(facility__identifier=identifier).first()
    if publication is None:
        raise no_such_flm()
    with changing(publication.facility, token, Source.API, "ST 430-15 DELETE"):
        archive(publication.facility)
