"""Many FLMs or chains as one zip, sent as it is made. What cannot be had leaves a note in its place."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from django.db.models import Model, QuerySet
from django.http import StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models.certificate import with_chains
from devices.readiness import current_suites, suite_recipients
from devices.trust import holds_blocked
from facilities.models import Facility, Suite
from flm_export.downloads import current_publications, file_name, why_no_flm
from flm_export.exports import export_revision
from flm_export.zips import stream_zip
from flmcore.findings import Refused
from flmcore.text import slug

M = TypeVar("M", bound=Model)
File = tuple[str, bytes]

ZIP = "application/zip"
BATCH = 200

_MISSING = ".missing.txt"


def flms_response(facilities: QuerySet[Facility], format: str, actor: Actor) -> StreamingHttpResponse:
    """The current FLM of each of these that the actor may see, in a format of `exports.FORMATS`."""
    return _response("flms.zip", _flms(facilities, format, actor))


def chains_response(suites: QuerySet[Suite], actor: Actor) -> StreamingHttpResponse:
    """The recipient's chain for each of these that is in use and that the actor may see."""
    return _response("chains.zip", _chains(suites, actor))


def _flms(facilities: QuerySet[Facility], format: str, actor: Actor) -> Iterator[File]:
    for batch in _batches(facilities, Facility.objects.visible_to(actor)):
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


def _chains(suites: QuerySet[Suite], actor: Actor) -> Iterator[File]:
    for batch in _batches(suites, current_suites(actor)):
        # A blocked key may be in the wrong hands, and a bare chain has no way to say so.
        recipients = suite_recipients().filter(device__suite__in=batch).exclude(holds_blocked())
        held = with_chains(recipients).select_related("device")
        chains = {row.device.suite_id: row.chain_pem for row in held if row.certificate.is_readable}
        for suite in batch:
            auditorium = suite.auditorium
            # The end of an ID is its random part. Names alone may differ only in what a slug drops.
            name = f"{file_name(auditorium.facility, '')}/auditorium-{slug(auditorium.name)}-{suite.pk.hex[-12:]}"
            if suite.pk in chains:
                yield f"{name}.pem", chains[suite.pk].encode()
            else:
                note = _(
                    "%(suite)s has no media block in service with a certificate, or that is blocked."
                ) % {"suite": suite}
                yield name + _MISSING, f"{note}\n".encode()


def _batches(chosen: QuerySet[M], allowed: QuerySet[M]) -> Iterator[list[M]]:
    """By key, so that no cursor or transaction stays open while a slow client reads."""
    keys = rest = chosen.order_by("pk").values_list("pk", flat=True)
    while batch := list(rest[:BATCH]):
        yield list(allowed.filter(pk__in=batch).order_by("pk"))
        rest = keys.filter(pk__gt=batch[-1])


def _response(name: str, files: Iterable[File]) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(stream_zip(files, timezone.now()), content_type=ZIP, headers=headers)
