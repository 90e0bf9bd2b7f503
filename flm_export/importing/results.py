"""Keeping the outcomes of a job's step, without holding them all in memory."""

from collections import Counter
from typing import Any

from flm_export.importing.outcome import Outcome
from flm_export.models import ImportJob, ImportResult
from flmcore.findings import Finding
from flmcore.text import fold

_AT_ONCE = 50


class Recorder:
    def __init__(self, job: ImportJob) -> None:
        job.results.all().delete()
        self.counts: Counter[str] = Counter()
        self._job = job
        self._unsaved: list[ImportResult] = []
        self._cinemas: Counter[str] = Counter()  # by file
        self._common: dict[str, list[Finding]] = {}

    def add(self, outcome: Outcome) -> None:
        self.counts[outcome.status] += 1
        if outcome.facility_id and outcome.ok:
            self._cinemas[outcome.file] += 1
            own = set(outcome.findings) - set(outcome.recipient_changes)
            self._common[outcome.file] = [
                each for each in self._common.get(outcome.file, outcome.findings) if each in own
            ]
        self._unsaved.append(
            ImportResult(
                job=self._job,
                status=outcome.status,
                changes_keys=bool(outcome.recipient_changes),
                asks=bool(outcome.question),
                name=fold(outcome.name or outcome.file),
                outcome=outcome.as_json(),
            )
        )
        if len(self._unsaved) == _AT_ONCE:
            self._save()

    def close(self) -> dict[str, Any]:
        """The job's own columns."""
        self._save()
        # What is said of a whole sheet comes with each of its cinemas, and a person should read it once.
        common = (each for file, found in self._common.items() if self._cinemas[file] > 1 for each in found)
        return {"counts": self.counts, "remarks": [each.as_json() for each in dict.fromkeys(common)]}

    def _save(self) -> None:
        ImportResult.objects.bulk_create(self._unsaved)
        self._unsaved = []
