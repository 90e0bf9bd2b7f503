from django.utils import timezone

from facilities.models import Facility
from feeds.changes.cursors import fork_every_ledger
from feeds.changes.ledger import note_change, settle
from feeds.models import LedgerFork, LedgerNote, Subscription

OPERATORS_OWN = {LedgerNote, LedgerFork}
PARAMETERS = {"identifier": lambda world: world[Facility].identifier}


def add_rows(facility):
    settle()
    fork_every_ledger()
    note_change(facility)
    subscription = Subscription.objects.create(
        organisation=facility.organisation, name=facility.name, url=f"http://127.0.0.1/{facility.name}/"
    )
    subscription.mirrors.create(identifier=facility.identifier, facility=facility, modified=timezone.now())
    subscription.runs.create()
