import time
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils import timezone

from accounts.commands import find_organisation
from accounts.models import Organisation
from devices.models import Omb
from devices.models.omb import AT_ONCE, is_polled
from devices.polling.claims import LEASE
from devices.polling.sweep import sweep
from devices.polling.wire import Result
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Poll every OMB now, whether or not it is due."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--org", metavar="SLUG", help="only this exhibitor's")

    def handle(self, *, org: str | None, **options: Any) -> None:
        scope = is_polled()
        if org is not None:
            scope &= Q(device__facility__organisation=find_organisation(org, Organisation.Kind.EXHIBITOR))
        if asked := Omb.objects.filter(scope, agent__isnull=False).update(next_poll_at=AT_ONCE):
            self.note(f"Site agents are asked to read {asked} more, and are not waited for.")
        scope &= Q(agent=None)
        ombs = Omb.objects.filter(scope)
        for _result in self.progress(_sweep_all(scope), ombs.count(), "Polling"):
            pass
        failing, pending = ombs.exclude(failing_since=None), ombs.exclude(pending_thumbprint="")
        for omb in (
            (failing | pending).select_related("device__facility", "last_poll").order_by("pk").iterator()
        ):
            place = f"{omb.device.facility}, {omb.device} at {omb.address}"
            if omb.failing_since and omb.last_poll:
                self.say(f"{place}: [{omb.last_poll.error_code}] {omb.last_poll.error}")
            if omb.pending_thumbprint:
                self.say(f"{place}: the certificate {omb.pending_thumbprint} waits for approval.")
        self.say(f"{ombs.count()} polled, {failing.count()} failed, {pending.count()} waiting for approval.")


def _sweep_all(scope: Q) -> Iterator[Result]:
    """An OMB that a worker has claimed is waited for, so that each has an answer newer than the command."""
    start = timezone.now()
    not_begun = Q(claimed_at=None) | Q(claimed_at__lt=start)
    under_way = Q(claim__isnull=False, claimed_at__gte=start)
    while True:
        yield from sweep(lambda: scope & not_begun)
        if not Omb.objects.filter(
            scope, not_begun | (under_way & Q(claimed_at__gt=timezone.now() - LEASE))
        ).exists():
            return
        time.sleep(0.2)
