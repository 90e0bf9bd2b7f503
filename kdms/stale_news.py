"""Telling webhooks of filed KDMs that have gone stale."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from accounts.actors import Actor
from devices.models import DeviceCertificate
from devices.readiness import Judge
from facilities.models import Auditorium, Facility, Suite
from feeds.models.webhook import EventType
from feeds.webhooks.news import News, news_of
from feeds.webhooks.surveys import SURVEYS, Facts, Survey
from flmcore.batches import batched
from kdms.models.register import FiledKdm
from kdms.register.fit import stale_kdms

_TO_AN_EVENT = 50  # keeps a body to about 20 kB


def _stale(judge: Judge) -> Facts:
    return {str(pk): True for pk in stale_kdms(judge.actor).order_by().values_list("pk", flat=True)}


def _news(actor: Actor, before: Facts, now: Facts) -> Iterator[News]:
    cinemas: dict[Facility, list[dict[str, Any]]] = defaultdict(list)
    for batch in batched(sorted(now.keys() - before.keys()), 500):
        rows = list(FiledKdm.objects.filter(pk__in=batch).defer("packed").order_by("pk"))
        for kdm, facility, auditorium in _placed(rows, actor):
            said = {
                name: getattr(kdm, name) for name in ("id", "message_id", "cpl_id", "not_before", "not_after")
            }
            place = {"auditorium": auditorium and auditorium.name, "suite": kdm.suite_id}
            cinemas[facility].append(said | {"title": kdm.title[:200]} | place)
    for facility, stale in cinemas.items():
        for kdms in batched(stale, _TO_AN_EVENT):
            names = filter(None, (each["auditorium"] for each in kdms))
            yield news_of(EventType.KDM_STALE, facility.pk, facility.identifier, names, kdms=kdms)


def _placed(rows: Sequence[FiledKdm], actor: Actor) -> Iterator[tuple[FiledKdm, Facility, Auditorium | None]]:
    """Each with the screen that it was filed for, or else where its unit last was."""
    suites = Suite.objects.visible_to(actor).select_related("auditorium__facility")
    screens = {suite.pk: suite.auditorium for suite in suites.filter(pk__in={row.suite_id for row in rows})}
    held = DeviceCertificate.objects.visible_to(actor).order_by("added_at")
    held = held.filter(certificate__recipient_digest__in={row.recipient for row in rows})
    units = {}
    for each in held.select_related("certificate", "device__facility", "device__auditorium"):
        for owner in (None, each.device.facility.organisation_id):
            units[each.certificate.recipient_digest, owner] = each.device
    for row in rows:
        if row.suite_id and (screen := screens.get(row.suite_id)):
            yield row, screen.facility, screen
        elif unit := units.get((row.recipient, row.exhibitor_id)):
            yield row, unit.facility, unit.auditorium


def _last_filed() -> Hashable:
    return FiledKdm.objects.order_by("-pk").values_list("pk", flat=True).first()


SURVEYS[EventType.KDM_STALE] = Survey(_stale, _news, _last_filed)
