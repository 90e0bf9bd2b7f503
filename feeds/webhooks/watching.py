"""Finding what each webhook has yet to be told, and queueing it.

Writers know nothing of webhooks: a worker reads what has committed. It queues the news in the transaction that moves
the watch on, and only if no other worker has moved it since, so each thing is queued once.
"""

import hashlib
import json
import logging
import time
from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta
from functools import cache, partial

from django.db import transaction
from django.db.models import Prefetch
from django.utils import timezone

from accounts.writers import service_for
from devices.fleet.memory import Memory
from devices.readiness import Judge
from feeds.changes.cursors import Cursor
from feeds.changes.ledger import BATCH, latest_number
from feeds.changes.pages import changes_after
from feeds.models.webhook import Watch, Webhook
from feeds.webhooks.news import News, news_of_change, queue
from feeds.webhooks.surveys import SURVEYS, Facts, Survey

logger = logging.getLogger(__name__)

LEDGER = "ledger"
# A survey is made when its facts may have changed, and this often in case one was written unannounced.
_SURVEY_SECONDS = 600
# While a large estate keeps changing, surveys take at most a tenth of the time.
_REST_FACTOR, _COSTLY_SECONDS = 9, 0.5


def start_watching(webhook: Webhook) -> None:
    """Note how things stand now, for those of its events that it has not followed until now."""
    surveyed = [name for name in SURVEYS if name in webhook.events]
    webhook.watches.exclude(subject__in=[*surveyed, LEDGER]).delete()
    watched = set(webhook.watches.values_list("subject", flat=True))
    judge = _judge(webhook)
    starts = {name: SURVEYS[name].facts(judge) for name in surveyed if name not in watched}
    if LEDGER not in watched:  # last, since it may take the ledger's lock until the commit
        latest = latest_number(webhook.organisation_id)
        starts[LEDGER] = asdict(Cursor(latest, latest, latest))
    for subject, facts in starts.items():
        webhook.watches.create(subject=subject, facts=facts, digest=_digest(facts))


def look_for_news() -> None:
    watches = Watch.objects.filter(resting_until__lte=timezone.now()).defer("facts").order_by("pk")
    webhooks = Webhook.objects.filter(is_active=True).select_related("organisation")
    for webhook in webhooks.prefetch_related(Prefetch("watches", watches)):
        for watch in sorted(webhook.watches.all(), key=lambda each: each.subject != LEDGER):
            try:
                if watch.subject == LEDGER:
                    _follow_ledger(watch)
                else:
                    _survey(watch, SURVEYS[watch.subject])
            except Watch.DoesNotExist:
                continue  # the webhook was changed or deleted meanwhile
            except Exception:
                logger.exception("Looking for news of %s for webhook %s failed", watch, webhook.pk)


def _follow_ledger(watch: Watch) -> None:
    reader = watch.webhook.organisation_id
    latest, cursor = latest_number(reader), Cursor(**watch.facts)
    while cursor.position < latest:
        changes, cursor, _more = changes_after(reader, cursor, latest, BATCH)
        if not _move_on(
            watch, asdict(cursor), [each for change in changes for each in news_of_change(change)]
        ):
            return


def _survey(watch: Watch, survey: Survey) -> None:
    judge, began = _judge(watch.webhook), time.monotonic()
    facts = cache(partial(survey.facts, judge))
    name = (watch.subject, survey.version(), judge.now.timestamp() // _SURVEY_SECONDS)
    if Memory(judge).of_readiness(name, lambda: _digest(facts())) != watch.digest:
        _move_on(watch, facts(), list(survey.news(judge.actor, watch.facts, facts())))
    if (seconds := time.monotonic() - began) > _COSTLY_SECONDS:
        rest = timedelta(seconds=seconds * _REST_FACTOR)
        Watch.objects.filter(pk=watch.pk).update(resting_until=timezone.now() + rest)


@transaction.atomic
def _move_on(watch: Watch, facts: Facts, news: Iterable[News]) -> bool:
    """False if another worker was first."""
    unmoved, watch.digest = Watch.objects.filter(pk=watch.pk, digest=watch.digest), _digest(facts)
    if not unmoved.update(facts=facts, digest=watch.digest):
        return False
    queue(watch.webhook, (each for each in news if each.type in watch.webhook.events))
    return True


def _judge(webhook: Webhook) -> Judge:
    return Judge(service_for(webhook.organisation, "webhooks"))


def _digest(facts: Facts) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()
