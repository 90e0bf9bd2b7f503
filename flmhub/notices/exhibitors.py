"""What an exhibitor should act on. Events are read from today's facts, so one that was mended is never sent."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import starmap

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.actors import Actor, Service
from accounts.models import Organisation
from accounts.models.membership import Membership
from devices.holders import suite_recipients
from devices.models import Device, DeviceCertificate, Fetch, Omb
from devices.models.omb import is_polled
from devices.readiness import Judge, Problem, Readiness, State, assess, current_suites
from flmcore.batches import batched
from flmhub.models import Notice
from flmhub.notices.agents import silences
from flmhub.notices.letters import LISTED, Letter, readers
from plumbing.mail import one_line, public_link
from plumbing.pages import admin_url

WARNING_DAYS = (7, 30, 90)
# A last warning that could not be sent in time is still worth sending for this long.
LATE = timedelta(days=7)
DOWN_FOR = timedelta(days=1)

_BATCH = 200
_DOUBT = "doubt "


@dataclass(frozen=True)
class Event:
    key: str
    place: str
    text: str
    link: str


def letters(now: datetime) -> Iterator[Letter]:
    # Members who see the same cinemas are told the same.
    alike = defaultdict(list)
    for member in readers(Organisation.Kind.EXHIBITOR):
        alike[member.organisation, member.limit].append(member)
    for (exhibitor, limit), members in alike.items():
        actor = Service("notices", exhibitor.pk, limit)
        doubts = {event.key: event for event in _doubts(actor)}
        waiting = [*_pending_keys(actor), *_offers(actor)]
        events = [*doubts.values(), *waiting, *_outages(actor, now), *_expiries(actor, now)]
        for member in members:
            notices = Notice.objects.filter(user=member.user)
            told = dict(notices.values_list("event", "membership"))
            # Forgotten once settled, so that a screen which falls into the same doubt again is told of again.
            own = (key for key, membership in told.items() if membership == member.pk)
            for settled in batched(
                (key for key in own if key.startswith(_DOUBT) and key not in doubts), _BATCH
            ):
                notices.filter(event__in=settled).delete()
            if news := [event for event in events if event.key not in told]:
                yield attention_letter(member, news)


def attention_letter(member: Membership, news: list[Event]) -> Letter:
    subject = ngettext("%(count)d thing needs attention", "%(count)d things need attention", len(news))
    context = {
        "organisation": one_line(member.organisation),
        "events": news[:LISTED],
        "more": len(news[LISTED:]),
        "home": public_link(reverse("admin:index")),
    }
    notices = [Notice(user=member.user, membership=member, event=event.key) for event in news]
    mark_sent = partial(Notice.objects.bulk_create, notices, ignore_conflicts=True)
    return Letter(member.user, subject % {"count": len(news)}, "attention", context, mark_sent)


def _doubts(actor: Actor) -> Iterator[Event]:
    doubted = current_suites(actor).filter(Judge(actor).suites(State.IN_DOUBT))
    for batch in batched(doubted.order_by("auditorium__facility", "auditorium__position", "pk"), _BATCH):
        for readiness in assess(batch, actor):
            for problem in readiness.problems:
                # A pending key has an event of its own, which leads to its approval.
                if problem.is_doubt and problem.finding.code != "omb-key-pending":
                    yield _doubt(readiness, problem)


def _doubt(readiness: Readiness, problem: Problem) -> Event:
    facility, message = readiness.auditorium.facility, problem.finding.message
    link = reverse("admin:cinema", args=[facility.pk])
    if problem.device:
        key = readiness.recipient and readiness.recipient.certificate_thumbprint
        subject = f"{problem.device.pk} {key}"
        place = ", ".join(map(one_line, (facility, readiness.auditorium, problem.device)))
        link += f"#screen-{readiness.auditorium.pk}"
    else:  # of the whole cinema, and so told once for all its screens
        subject, place = str(facility.pk), one_line(facility)
    evidence = hashlib.sha256(f"{subject} {message}".encode()).hexdigest()
    return Event(_DOUBT + evidence, place, _("In doubt: %s") % one_line(message), public_link(link))


def _pending_keys(actor: Actor) -> Iterator[Event]:
    text = _("It shows a new key. Approve or reject it; until then, keys are made for the old one.")
    for omb in _ombs(actor).exclude(pending_thumbprint="").order_by("pending_since"):
        key = f"pending {omb.pk} {omb.pending_thumbprint} {omb.pending_since}"
        yield Event(key, _place(omb.device), text, public_link(admin_url(omb)))


def _offers(actor: Actor) -> Iterator[Event]:
    text = _("%(maker)s has a certificate for it. Accept or decline it; until then, nothing changes.")
    waiting = Fetch.objects.visible_to(actor).filter(is_polled(), state=Fetch.State.OFFERED)
    for fetch in waiting.select_related("device__facility", "device__auditorium").order_by("asked_at", "pk"):
        key, words = f"offer {fetch.pk} {fetch.asked_at}", text % {"maker": fetch.get_maker_display()}
        yield Event(key, _place(fetch.device), words, public_link(admin_url(fetch)))


def _outages(actor: Actor, now: datetime) -> Iterator[Event]:
    yield from starmap(Event, silences(actor, now))
    for omb in _ombs(actor).filter(failing_since__lte=now - DOWN_FOR).order_by("failing_since"):
        assert omb.failing_since
        text = _("Every poll has failed since %(time)s.") % {"time": _time(omb.failing_since)}
        yield Event(
            f"down {omb.pk} {omb.failing_since}", _place(omb.device), text, public_link(admin_url(omb))
        )


def _expiries(actor: Actor, now: datetime) -> Iterator[Event]:
    expiring = suite_recipients().filter(
        DeviceCertificate.seen_by(actor),
        device__facility__archived_at=None,
        device__suite__retired_at=None,
        valid_until__range=(now - LATE, now + timedelta(days=max(WARNING_DAYS))),
    )
    for held in expiring.select_related("device__facility", "device__auditorium").order_by(
        "valid_until", "pk"
    ):
        end = held.valid_until
        assert end
        nearest = next(days for days in WARNING_DAYS if end - now <= timedelta(days=days))
        if end > now:
            text = _(
                "Its certificate chain expires within %(days)d days, on %(time)s. Get a new one from the maker."
            )
        else:
            text = _("Its certificate chain expired on %(time)s. Get a new one from the maker.")
        yield Event(
            f"expiry {held.device_id} {held.certificate_id} {end} {nearest}",
            _place(held.device),
            text % {"days": nearest, "time": _time(end)},
            public_link(reverse("admin:cinema", args=[held.device.facility_id])),
        )


def _ombs(actor: Actor) -> QuerySet[Omb]:
    polled = Omb.objects.visible_to(actor).filter(is_polled())
    return polled.select_related("device__facility", "device__auditorium").defer("offer")


def _place(device: Device) -> str:
    return ", ".join(one_line(part) for part in (device.facility, device.auditorium, device) if part)


def _time(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M %Z}"
