from django.utils import timezone

from facilities.models import Facility
from feeds.changes.cursors import fork_every_ledger
from feeds.changes.ledger import note_change, settle
from feeds.models import LedgerFork, LedgerNote, Mirror, Subscription
from feeds.models.subscription import Override

OPERATORS_OWN = {LedgerNote, LedgerFork}
PARAMETERS = {
    "identifier": lambda world: world[Facility].identifier,
    "subscription_id": Subscription,
    "mirror_id": Mirror,
    "override_id": Override,
}


def add_rows(facility):
    settle()
    fork_every_ledger()
    note_change(facility)
    subscription = Subscription.objects.create(
        organisation=facility.organisation, name=facility.name, url=f"http://127.0.0.1/{facility.name}/"
    )
    mirror = subscription.mirrors.create(
        identifier=facility.identifier, facility=facility, modified=timezone.now()
    )
    mirror.overrides.create(field="name", value=facility.name)
    subscription.runs.create()
