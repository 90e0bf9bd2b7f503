"""Many FLMs or chains as one zip, sent as it is made. What cannot be had leaves a note in its place."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from django.db.models import Model, QuerySet
from django.http import StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.readiness import Judge, Member, Readiness, assess, bare_auditoriums, current_suites
from devices.trust import Trust
from facilities.models import Auditorium, Facility, Suite
from feeds.subscriptions.staleness import Mirror, mirrors_of
from flm_export.revisions.current import current_publications, file_name, why_no_flm
from flm_export.revisions.other_formats import export_revision
from flmcore.findings import Refused
from flmcore.text import slug
from flmcore.zip_stream import stream_zip

M = TypeVar("M", bound=Model)
File = tuple[str, bytes]

ZIP = "application/zip"
BATCH = 200

_MISSING = ".missing.txt"


def flms_response(facilities: QuerySet[Facility], format: str, actor: Actor) -> StreamingHttpResponse:
    """The current FLM of each of these that the actor may see, in a format of `exports.FORMATS`."""
    return zip_response("flms.zip", _flms(facilities, format, actor))


def chains_response(
    suites: QuerySet[Suite], actor: Actor, bare: QuerySet[Auditorium] | None = None
) -> StreamingHttpResponse:
    """The recipient's chain for each of these that is in use and that the actor may see.

    Each of the `bare` auditoriums, which have no suite, leaves a note.
    """
    return zip_response(
        "chains.zip", _chains(suites, Auditorium.objects.none() if bare is None else bare, actor)
    )


def _flms(facilities: QuerySet[Facility], format: str, actor: Actor) -> Iterator[File]:
    for batch in batches_of(facilities, Facility.objects.visible_to(actor)):
        revisions = {
            row.pk: row.current_revision for row in current_publications(actor).filter(facility__in=batch)
        }
        for facility in batch:
            if facility.pk not in revisions:
                yield file_name(facility, _MISSING), f"{why_no_flm(facility)}\n".encode()
                continue
            try:
                yield file_name(facility), export_revision(revisions[facility.pk], format)
            except Refused as refusal:
                yield file_name(facility, _MISSING), f"{facility}: {refusal}\n".encode()


def _chains(suites: QuerySet[Suite], bare: QuerySet[Auditorium], actor: Actor) -> Iterator[File]:
    batches: Iterable[Sequence[Suite | Auditorium]] = chain(
        batches_of(suites, current_suites(actor)), batches_of(bare, bare_auditoriums(actor))
    )
    for batch in batches:
        judge = Judge(actor)
        mirrors = mirrors_of({screen.owning_facility() for screen in batch})
        for screen in assess(batch, judge):
            yield from _files_of(screen, judge.trust, mirrors.get(screen.auditorium.facility_id))


def _files_of(screen: Readiness, trust: Trust, mirror: Mirror | None) -> Iterator[File]:
    """A bare chain can say nothing against itself, so it is left out or a note stands beside it."""
    room, place = screen.auditorium, screen.suite or screen.auditorium
    # The end of an ID is its random part. Names alone may differ only in what a slug drops.
    name = f"{file_name(room.facility, '')}/auditorium-{slug(room.name)}-{place.pk.hex[-12:]}"
    yield _chain_of(screen.recipient, name, str(place), trust)
    for member in screen.audio_recipients:
        yield _chain_of(member, f"{name}-audio-{member.device.pk.hex[-12:]}", str(place), trust)
    if doubts := [problem.finding for problem in screen.problems if problem.is_doubt]:
        yield note(f"{name}.doubt.txt", doubts)
    if mirror and mirror.is_stale:
        yield note(f"{name}.stale.txt", mirror.findings)


def _chain_of(member: Member | None, name: str, place: str, trust: Trust) -> File:
    held = member.certificate if member else None
    if held is None or not held.certificate.is_readable:
        message = _("%(suite)s has no media block in service with a certificate.") % {"suite": place}
        return note(name + _MISSING, [message])
    if objections := trust.objections(held):
        return note(name + _MISSING, [finding.within(place) for finding in objections])
    return f"{name}.pem", held.chain_pem.encode()


def note(name: str, lines: Iterable[object]) -> File:
    return name, "".join(f"{line}\n" for line in lines).encode()


def batches_of(chosen: QuerySet[M], allowed: QuerySet[M]) -> Iterator[list[M]]:
    """By key, so that no cursor or transaction stays open while a slow client reads."""
    keys = rest = chosen.order_by("pk").values_list("pk", flat=True)
    while batch := list(rest[:BATCH]):
        yield list(allowed.filter(pk__in=batch).order_by("pk"))
        rest = keys.filter(pk__gt=batch[-1])


def zip_response(name: str, files: Iterable[File]) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(stream_zip(files, timezone.now()), content_type=ZIP, headers=headers)
