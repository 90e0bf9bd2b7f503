"""One run of a subscription: read the list if it is due, archive, and fetch for a bounded time.

All progress is in the database after each facility, and no transaction is open while the network is awaited.
"""

import logging
import time
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from feeds.models import Mirror, Subscription, SubscriptionRun
from feeds.subscriptions.credentials import unseal
from feeds.subscriptions.fetching import USUAL_PAUSE, Busy, Fetcher, Unreachable
from feeds.subscriptions.mirroring import archive_one, import_mirror, take_list
from feeds.subscriptions.schedule import ClaimLost, holding, retry_delay, take_claim
from feeds.subscriptions.staleness import note_agreement
from flm_export.formats.site_list import read_site_list
from flm_export.importing.flms import propose_flm
from flmcore.findings import Finding, Refused, Severity, error, warning

logger = logging.getLogger(__name__)

Result = SubscriptionRun.Result

RUN_SECONDS = 45  # then other jobs get their turn
_KEPT_FINDINGS = 20
_SILENCES = 3  # in a row, after which the source is taken to be down


def run_if_due(subscription_id: UUID | str) -> SubscriptionRun | None:
    subscription = take_claim(subscription_id)
    if subscription is None:
        return None
    with suppress(ClaimLost):
        return _Run(subscription).complete()
    return None


class _Run:
    def __init__(self, subscription: Subscription) -> None:
        self.subscription = subscription
        self.counts: Counter[str] = Counter()
        self.findings: list[Finding] = []
        self.rekeyed: list[Finding] = []
        self.ends_at = time.monotonic() + RUN_SECONDS

    def complete(self) -> SubscriptionRun:
        runs = self.subscription.runs
        with holding(self.subscription):
            runs.filter(result=Result.RUNNING).update(result=Result.INTERRUPTED)
            run = runs.create()
            runs.filter(pk__in=list(runs.values_list("pk", flat=True)[SubscriptionRun.KEPT :])).delete()
        try:
            run.result = self._work()
        except ClaimLost:
            run.result = Result.INTERRUPTED
        self._record(run)
        now = timezone.now()
        with holding(self.subscription) as row:
            if not self.counts["waiting"] or run.result == Result.FAILED:
                row.filter(list_due_at__gt=now).update(is_requested=False)
            row.update(claim=None, claimed_until=now)
        return run

    def _work(self) -> Result:
        subscription, result = self.subscription, Result.DONE
        is_wanted = subscription.is_active or subscription.is_requested
        try:
            if is_wanted and subscription.paused_until <= timezone.now():
                self._follow_source()
        except Busy as busy:
            self._pause(busy.pause)
            self.findings += (warning(finding.code, finding.message) for finding in busy.findings)
        except Refused as refusal:
            failures = subscription.list_failures + 1
            with holding(subscription) as row:
                row.update(
                    list_failures=failures,
                    list_due_at=timezone.now() + min(retry_delay(failures), subscription.interval),
                )
            self.findings += refusal.findings
            result = Result.FAILED
        self._archive()
        return result

    def _follow_source(self) -> None:
        subscription = self.subscription
        credentials = unseal(subscription.sealed_credentials, subscription.url)
        with Fetcher(
            subscription.url, credentials, subscription.organisation.feed_networks.split()
        ) as fetcher:
            if subscription.list_due_at <= timezone.now():
                self._read_list(fetcher)
            self._archive()  # first, or a long first sync would keep a closed cinema in sight
            self._fetch(fetcher)

    def _read_list(self, fetcher: Fetcher) -> None:
        subscription = self.subscription
        # Before the request, so that not even a crash brings the next one too soon.
        with holding(subscription) as row:
            row.update(list_due_at=timezone.now() + subscription.interval)
        try:
            answer = fetcher.get(subscription.url, etag=subscription.etag)
        except Busy as busy:
            with holding(subscription) as row:
                row.update(list_due_at=timezone.now() + max(busy.pause, USUAL_PAUSE))
            raise
        listed = None if answer.data is None else read_site_list(answer.data)
        with holding(subscription) as row:
            if listed:
                self.findings += take_list(subscription, listed)
                self.counts["failed"] += len(listed.unusable)
                self.findings += listed.unusable.values()
            note_agreement(subscription, listed.unusable if listed else {})
            # A list with faults is read in full each time, or they would be told once and forgotten.
            etag = "" if listed and listed.unusable else answer.etag
            row.update(etag=etag, list_failures=0, base_url=answer.url)
        subscription.base_url = answer.url

    def _archive(self) -> None:
        while True:
            with holding(self.subscription):
                if not archive_one(self.subscription):
                    return
            self.counts["archived"] += 1
            if time.monotonic() >= self.ends_at:
                return

    def _fetch(self, fetcher: Fetcher) -> None:
        silences = 0
        while mirror := self._waiting().order_by("fetch_at").first():
            try:
                self._fetch_one(fetcher, mirror)
                silences = 0
            except (Busy, ClaimLost):
                raise
            except Refused as refusal:
                self._fail(mirror, refusal.findings)
                silences = silences + 1 if isinstance(refusal, Unreachable) else 0
            except Exception:
                # Or this facility would stand first in every run, and keep all others waiting.
                logger.exception("Mirroring %r failed", mirror.identifier)
                self._fail(mirror, [error("feed-internal", "The hub failed on this FLM. Tell the operator.")])
            if silences == _SILENCES:
                self._pause(USUAL_PAUSE)
            if silences == _SILENCES or time.monotonic() >= self.ends_at:
                return

    def _fetch_one(self, fetcher: Fetcher, mirror: Mirror) -> None:
        answer = fetcher.get(mirror.href, base=self.subscription.base_url)
        proposal = propose_flm(answer.data or b"", self.subscription.name)
        with holding(self.subscription):
            # It may have been detached while we waited.
            if self._waiting().filter(pk=mirror.pk).exists():
                outcome = import_mirror(self.subscription, mirror, proposal)
                self.counts[outcome.status] += 1
                self.rekeyed += (
                    replace(change, severity=Severity.INFO).within(mirror.identifier)
                    for change in outcome.recipient_changes
                )

    def _fail(self, mirror: Mirror, findings: Iterable[Finding]) -> None:
        findings = list(findings)[:_KEPT_FINDINGS]
        with holding(self.subscription):
            Mirror.objects.filter(pk=mirror.pk).update(
                failures=mirror.failures + 1,
                fetch_at=timezone.now() + retry_delay(mirror.failures + 1),
                findings=[finding.as_json() for finding in findings],
            )
        self.counts["failed"] += 1
        self.findings += (finding.within(mirror.identifier) for finding in findings[:1])

    def _pause(self, pause: timedelta) -> None:
        with holding(self.subscription) as row:
            row.update(paused_until=timezone.now() + pause)

    def _waiting(self) -> QuerySet[Mirror]:
        return self.subscription.mirrors.filter(state=Mirror.State.LISTED, fetch_at__lte=timezone.now())

    def _record(self, run: SubscriptionRun) -> None:
        mirrors = self.subscription.mirrors
        self.counts["waiting"] = self._waiting().count() + mirrors.filter(state=Mirror.State.LEAVING).count()
        if held := mirrors.filter(state=Mirror.State.HELD).count():
            self.counts["held"] = held
            message = f"The list has lost {held} of its cinemas. None is archived until an owner confirms it."
            self.findings.insert(0, warning("feed-removal-held", message))
        if run.result == Result.DONE and any(each.severity is not Severity.INFO for each in self.findings):
            run.result = Result.PROBLEMS
        run.counts = dict(+self.counts)
        run.findings = [finding.as_json() for finding in (self.findings + self.rekeyed)[:_KEPT_FINDINGS]]
        # Not `save`, which would bring back the run of a subscription that was deleted.
        self.subscription.runs.filter(pk=run.pk).update(
            result=run.result, counts=run.counts, findings=run.findings
        )
