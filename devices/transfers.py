"""What a sold cinema's equipment does not take along."""

from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext as _

from accounts.actors import Service
from accounts.models import Organisation
from devices.holders import suite_recipients
from devices.models import Confirmation, Fetch, Omb
from devices.readiness import assess, current_suites
from facilities.models import Facility
from facilities.transfers import facility_transferred
from flmcore.findings import warning


@receiver(facility_transferred)
def forget_seller(facility: Facility, seller: Organisation, **kwargs: Any) -> None:
    """Its addresses are on the seller's network. A confirmation holds, without the name of who gave it."""
    _keep_doubts_of_polls(facility)
    Omb.objects.filter(device__facility=facility).delete()
    Fetch.objects.filter(device__facility=facility).delete()
    Confirmation.objects.filter(held__device__facility=facility).update(author=str(seller))


def _keep_doubts_of_polls(facility: Facility) -> None:
    """Or a screen whose media block was seen to be another would turn green by being sold."""
    actor = Service("a sale", facility.organisation_id)
    doubted = {
        problem.device
        for screen in assess(list(current_suites(actor).filter(auditorium__facility=facility)), actor)
        for problem in screen.problems
        if problem.is_doubt and problem.finding.code.startswith("omb-")
    }
    message = _(
        "Before the cinema was sold, a poll showed another unit here than the one on file. "
        "Upload the right certificate, or confirm that this is the right unit."
    )
    for held in suite_recipients().filter(device__in=doubted):
        held.doubts = [*(held.doubts or ()), warning("omb-key-differs", message).as_json()]
        held.save(update_fields=["doubts"])
