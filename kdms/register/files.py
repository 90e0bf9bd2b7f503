"""Filed KDMs as downloads, byte for byte as they came."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from accounts.actors import Actor
from flm_export.revisions.current import file_name
from flmcore.text import slug
from kdms.downloads.zips import File, batches_of, note, zip_response
from kdms.models import FiledKdm
from kdms.register.verdicts import judge

XML = "application/xml"


def kdm_response(row: FiledKdm) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, f"{_name(row)}.xml") or "",
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(row.content, content_type=XML, headers=headers)


def kdms_response(rows: QuerySet[FiledKdm], actor: Actor) -> StreamingHttpResponse:
    """A folder for each cinema. A KDM that will not play leaves a note in its place."""
    return zip_response("kdms.zip", _files(rows, actor))


def _files(chosen: QuerySet[FiledKdm], actor: Actor) -> Iterator[File]:
    sent = set()  # the exhibitor and its distributor may both have filed one
    for rows in batches_of(chosen, FiledKdm.objects.visible_to(actor)):
        for row, verdict in zip(rows, judge(rows, actor), strict=True):
            if verdict.facility and verdict.auditorium and row.digest not in sent:
                sent.add(row.digest)
                name = f"{file_name(verdict.facility, '')}/auditorium-{slug(verdict.auditorium.name)}-{_name(row)}"
                if verdict.ok:
                    yield f"{name}.xml", row.content
                else:
                    yield note(f"{name}.will-not-play.txt", verdict.findings)


def _name(row: FiledKdm) -> str:
    return f"{slug(row.title) or 'kdm'}-{row.digest[:12]}"
