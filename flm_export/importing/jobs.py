"""Imports that outlast a request: a program's, or the browser's preview and then the same file for real."""

import hmac
import io
import secrets
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import IO, Any
from uuid import UUID, uuid4

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from django.utils import timezone

from accounts.actors import Actor
from accounts.models import Organisation, User
from flm_export.formats.file_kinds import Kind, kind_of
from flm_export.importing import mappings
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options, Status
from flm_export.importing.results import Recorder
from flm_export.importing.sources import InputFile, files_in
from flm_export.importing.waiting import headers_of
from flm_export.models import ImportJob
from flmcore import limits
from flmcore.files import require_size, size_of
from flmcore.findings import Refused
from flmcore.text import printable

State = ImportJob.State

# Anything smaller is done while the browser waits, so that it needs no worker.
_SMALL_FILES = 20
_SMALL_BYTES = limits.FILE_BYTES
# An FLM is one cinema, but a list may be thousands.
_SMALL_LIST_BYTES = 32 * 1024
# A key seals one file only, so one nonce serves.
_NONCE = bytes(12)


def create_job(
    file: IO[bytes], name: str, organisation: Organisation, user: User | None, secret: str = "", **values: Any
) -> tuple[ImportJob, str]:
    """The job, and the key that opens its file."""
    require_size(size_of(file), limits.UPLOAD_BYTES)
    total = sum(1 for _ in files_in(file, name))
    file.seek(0)
    job = ImportJob(
        organisation=organisation, user=user, file_name=printable(name), files_total=total, **values
    )
    key = key_of(job, secret or secrets.token_hex())
    job.sealed_file = AESGCM(bytes.fromhex(key)).encrypt(_NONCE, file.read(), None)
    job.save(force_insert=True)
    return job, key


def key_of(job: ImportJob, secret: str) -> str:
    """A program shows its token's secret at each poll, so a poll can start its job again."""
    return hmac.new(job.pk.bytes, secret.encode(), "sha256").hexdigest()


def is_small(job: ImportJob, key: str) -> bool:
    if job.files_total > _SMALL_FILES or len(job.sealed_file) > _SMALL_BYTES:
        return False
    listed = 0
    for file in files_in(io.BytesIO(unseal(job, key) or b""), job.file_name):
        with suppress(Refused):
            data = file.read()
            listed += 0 if kind_of(data) in (Kind.XML, Kind.OTHER) else len(data)
    return listed <= _SMALL_LIST_BYTES


def unseal(job: ImportJob, key: str) -> bytes | None:
    try:
        return AESGCM(bytes.fromhex(key)).decrypt(_NONCE, bytes(job.sealed_file), None)
    except (InvalidTag, ValueError):
        return None


def confirm(job: ImportJob, user: User) -> bool:
    """False if it was confirmed already, as by a second click."""
    return _move(job, [State.PREVIEWED], State.APPLYING, user=user)


def preview_again(job: ImportJob, **values: Any) -> bool:
    """With answers, or another mapping."""
    return _move(job, [State.MAPPING, State.PREVIEWED], State.READING, **values)


def restart(job: ImportJob) -> bool:
    """Take a stalled job from its worker, if it had one. False if it has moved since."""
    as_it_was = ImportJob.objects.filter(pk=job.pk, moved_at=job.moved_at)
    return job.is_stalled and bool(as_it_was.update(claim=None, moved_at=timezone.now()))


def _move(job: ImportJob, states: list[State], state: State, **values: Any) -> bool:
    waiting = ImportJob.objects.filter(pk=job.pk, state__in=states)
    return bool(waiting.update(state=state, files_done=0, counts={}, moved_at=timezone.now(), **values))


def run_job(job_id: UUID | str, key: str) -> None:
    """Do the step that the job is at. After a crash it can be run again: what went in is then no change."""
    claim = uuid4()
    waiting = ImportJob.objects.filter(pk=job_id, state__in=[State.READING, State.APPLYING], claim=None)
    if not waiting.update(claim=claim, moved_at=timezone.now()):
        return  # a message that came twice
    ours = ImportJob.objects.filter(pk=job_id, claim=claim)
    ending: dict[str, Any] = {"state": State.FAILED, "sealed_file": b""}
    try:
        job = ours.select_related("organisation", "user", "token").get()
        if (actor := _actor_of(job)) and (data := unseal(job, key)) is not None:
            ending = _run(job, actor, data)
    except ImportJob.DoesNotExist:
        pass  # it was taken for stalled, and is another worker's now
    finally:
        ours.update(claim=None, moved_at=timezone.now(), **ending)


def forget_abandoned() -> None:
    stale = ImportJob.objects.filter(moved_at__lt=timezone.now() - ImportJob.ABANDONED_AFTER)
    stale.exclude(state__in=[State.DONE, State.FAILED]).update(
        state=State.FAILED, sealed_file=b"", headers=[]
    )
    stale.filter(token__isnull=False, moved_at__lt=timezone.now() - ImportJob.PROGRAMS_KEPT).delete()


def _actor_of(job: ImportJob) -> Actor | None:
    """None if whoever sent the file has been shut out since."""
    if job.token:
        return job.token if job.token.is_valid else None
    return job.user.acting_for(job.organisation_id) if job.user and job.user.is_active else None


def _run(job: ImportJob, actor: Actor, data: bytes) -> dict[str, Any]:
    def files() -> Iterator[InputFile]:
        return files_in(io.BytesIO(data), job.file_name)

    is_preview = job.state == State.READING
    if is_preview and not job.headers:
        headers = headers_of(files())
        job.mapping = mappings.remembered(job.organisation, headers)
        job.headers = list(map(asdict, headers))
        if mappings.is_needed(headers, job.mapping):
            return {"state": State.MAPPING, "headers": job.headers, "mapping": job.mapping}

    options = Options(
        actor=actor,
        organisation=job.organisation,
        dry_run=is_preview or job.dry_run,
        force=job.force and not is_preview,
        reason=job.reason,
        previewed=None if is_preview or job.token else job.previewed,
        answers=job.answers,
        held=() if is_preview else set(job.held),
        mapping=job.mapping,
    )
    recorder, previewed = Recorder(job), {}
    progress = _Progress(job, recorder.counts)
    for outcome in import_files(progress.counting(files()), options):
        progress.tell()
        recorder.add(outcome)
        if outcome.facility_id:
            previewed[outcome.facility_id] = outcome.revision
    result = recorder.close() | {"files_done": job.files_total}
    has_work = recorder.counts.keys() - {Status.REFUSED, Status.UNCHANGED}
    # Another mapping, or another answer, may yet make something of a file that seems to bring nothing.
    may_be_mended = job.answers or (job.headers and (job.mapping or recorder.counts[Status.REFUSED]))
    if is_preview and (has_work or may_be_mended):
        kept = {"previewed": previewed, "headers": job.headers, "mapping": job.mapping}
        return result | kept | {"state": State.PREVIEWED}
    return result | {"state": State.DONE, "sealed_file": b"", "previewed": {}, "headers": []}


class _Progress:
    """Shows that the job is moving: from file to file, and from cinema to cinema of one long list."""

    def __init__(self, job: ImportJob, counts: Mapping[str, int]) -> None:
        self._job, self._counts = ImportJob.objects.filter(pk=job.pk, claim=job.claim), counts
        self._done, self._told = 0, time.monotonic()

    def counting(self, files: Iterable[InputFile]) -> Iterator[InputFile]:
        for done, file in enumerate(files):
            self._done = done
            self.tell()
            yield file

    def tell(self) -> None:
        if time.monotonic() - self._told > 0.5:
            if not self._job.update(files_done=self._done, counts=self._counts, moved_at=timezone.now()):
                raise ImportJob.DoesNotExist
            self._told = time.monotonic()
