"""Gauges for Prometheus, behind FLMHUB_METRICS_TOKEN."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import timedelta

from django.conf import settings
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from devices.models import Omb
from devices.models.omb import is_polled
from feeds.subscriptions.staleness import State, followed, judge
from flm_export.models import Publication
from flmhub.services import services

_OVERDUE = timedelta(minutes=5)


@never_cache
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        raise Http404
    if not constant_time_compare(
        request.headers.get("Authorization", ""), f"Bearer {settings.METRICS_TOKEN}"
    ):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    return HttpResponse("".join(_gauges()), content_type="text/plain; version=0.0.4; charset=utf-8")


def _gauges() -> Iterator[str]:
    every = {f'{{service="{service.name}"}}': service for service in services()}
    yield _gauge(
        "service_up", "1 if it was heard from lately.", {k: int(s.is_alive) for k, s in every.items()}
    )
    seen = {labels: int(service.seen_at.timestamp()) for labels, service in every.items() if service.seen_at}
    yield _gauge("service_last_seen_timestamp_seconds", "When it was last heard from.", seen)
    current = Publication.objects.filter(is_current=True).count()
    yield _gauge("facilities", "Facilities that have a current FLM.", {"": current})
    ombs = Omb.objects.filter(is_polled()).aggregate(
        polled=Count("pk"),
        failing=Count("pk", filter=Q(failing_since__isnull=False)),
        pending=Count("pk", filter=~Q(pending_thumbprint="")),
        overdue=Count("pk", filter=Q(next_poll_at__lt=timezone.now() - _OVERDUE)),
    )
    yield _gauge(
        "ombs", "OMBs; the states overlap.", {f'{{state="{state}"}}': n for state, n in ombs.items()}
    )
    mirrors = judge(followed()).values()
    counts = Counter(mirror.state for mirror in mirrors)
    yield _gauge(
        "mirrors", "Mirrored facilities.", {f'{{state="{state}"}}': counts[state] for state in State}
    )
    agreed = [mirror.agreed_at for mirror in mirrors if mirror.agreed_at and mirror.state is not State.PAUSED]
    yield _gauge(
        "mirror_oldest_agreement_timestamp_seconds",
        "When the stalest one that is not paused was last known to agree with its source.",
        {"": int(min(agreed).timestamp())} if agreed else {},
    )


def _gauge(name: str, meaning: str, samples: Mapping[str, int]) -> str:
    lines = [f"# HELP flmhub_{name} {meaning}", f"# TYPE flmhub_{name} gauge"]
    return "\n".join([*lines, *(f"flmhub_{name}{labels} {value}" for labels, value in samples.items()), ""])
