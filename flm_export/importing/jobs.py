"""Imports from the browser: a preview, a confirmation, and then the same file for real."""

import io
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import IO, Any
from uuid import UUID

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from django.utils import timezone

from accounts.models import Organisation, User
from flm_export.formats.file_kinds import Kind, kind_of
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import InputFile, files_in
from flm_export.models import ImportJob
from flmcore import limits
from flmcore.files import require_size, size_of
from flmcore.findings import Refused
from flmcore.text import printable

State = ImportJob.State

SHOWN_OUTCOMES = 200
# Anything smaller is done while the browser waits, so that it needs no worker.
_SMALL_FILES = 20
_SMALL_BYTES = limits.FILE_BYTES
# An FLM is one cinema, but a list may be thousands.
_SMALL_LIST_BYTES = 32 * 1024
# A key seals one file only, so one nonce serves.
_NONCE = bytes(12)


def create_job(file: IO[bytes], name: str, organisation: Organisation, user: User) -> tuple[ImportJob, str]:
    """The job, and the key that opens its file."""
    require_size(size_of(file), limits.UPLOAD_BYTES)
    total = sum(1 for _ in files_in(file, name))
    file.seek(0)
    key = AESGCM.generate_key(256)
    sealed = AESGCM(key).encrypt(_NONCE, file.read(), None)
    job = ImportJob.objects.create(
        organisation=organisation, user=user, file_name=printable(name), sealed_file=sealed, files_total=total
    )
    return job, key.hex()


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


def confirm(job: ImportJob, user: User, reason: str, *, force: bool) -> bool:
    """False if it was confirmed already, as by a second click."""
    waiting = ImportJob.objects.filter(pk=job.pk, state=State.PREVIEWED)
    values = {"user": user, "reason": reason, "force": force, "files_done": 0, "moved_at": timezone.now()}
    return bool(waiting.update(state=State.APPLYING, **values))


def run_job(job_id: UUID | str, key: str) -> None:
    """Do the step that the job is at. After a crash it can be run again: what went in is then no change."""
    job = ImportJob.objects.select_related("organisation", "user").get(pk=job_id)
    if not job.is_running:
        return
    this_step = ImportJob.objects.filter(pk=job.pk, state=job.state)
    ending: dict[str, Any] = {"state": State.FAILED, "sealed_file": b""}
    try:
        if job.user and job.user.is_active and (data := unseal(job, key)) is not None:
            ending = _run(job, job.user, data)
    finally:
        this_step.update(moved_at=timezone.now(), **ending)


def forget_abandoned() -> None:
    stale = ImportJob.objects.filter(moved_at__lt=timezone.now() - ImportJob.ABANDONED_AFTER)
    stale.exclude(state__in=[State.DONE, State.FAILED]).update(state=State.FAILED, sealed_file=b"")


def _run(job: ImportJob, user: User, data: bytes) -> dict[str, Any]:
    dry_run = job.state == State.READING
    options = Options(
        actor=user,
        organisation=job.organisation,
        dry_run=dry_run,
        force=job.force,
        reason=job.reason,
        previewed=None if dry_run else job.previewed,
    )
    counts: Counter[str] = Counter()
    shown: dict[Status, list[Outcome]] = {status: [] for status in reversed(Status)}
    rekeyed: list[Outcome] = []
    progress = _Progress(job)
    for outcome in import_files(progress.counting(files_in(io.BytesIO(data), job.file_name)), options):
        progress.tell()
        counts[outcome.status] += 1
        if dry_run and outcome.facility_id:
            job.previewed[outcome.facility_id] = outcome.revision
        if changes := outcome.recipient_changes:
            # None of these is ever left out, though in a long list it may lose its details.
            is_whole = len(rekeyed) < SHOWN_OUTCOMES
            rekeyed.append(
                outcome
                if is_whole
                else replace(outcome, differences=(), findings=(*changes, *outcome.errors))
            )
        elif len(shown[outcome.status]) < SHOWN_OUTCOMES:
            shown[outcome.status].append(outcome)
    unchanged = shown.pop(Status.UNCHANGED)
    outcomes = [outcome for group in (*shown.values(), unchanged) for outcome in group][:SHOWN_OUTCOMES]
    result = {
        "counts": counts,
        "outcomes": [outcome.as_json() for outcome in (*rekeyed, *outcomes)],
        "files_done": job.files_total,
    }
    if dry_run and counts.keys() - {Status.REFUSED, Status.UNCHANGED}:
        return result | {"state": State.PREVIEWED, "previewed": job.previewed}
    return result | {"state": State.DONE, "sealed_file": b"", "previewed": {}}


class _Progress:
    """Shows that the job is moving: from file to file, and from cinema to cinema of one long list."""

    def __init__(self, job: ImportJob) -> None:
        self._job = ImportJob.objects.filter(pk=job.pk)
        self._done, self._told = 0, time.monotonic()

    def counting(self, files: Iterable[InputFile]) -> Iterator[InputFile]:
        for done, file in enumerate(files):
            self._done = done
            self.tell()
            yield file

    def tell(self) -> None:
        if time.monotonic() - self._told > 0.5:
            self._job.update(files_done=self._done, moved_at=timezone.now())
            self._told = time.monotonic()
