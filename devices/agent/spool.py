"""Reports that the hub has not had yet, a file each. However long an outage lasts, it holds only the changes."""

import json
import logging
from collections import Counter
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from devices.agent.files import write_json
from devices.agent.messages import Report

# With a failure, fewer than the polls that the hub keeps of a device, so that all can be seen there.
MOST_CHANGES = 40

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Entry:
    device: str
    unit: tuple[object, ...] | None


class Spool:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._entries: dict[int, _Entry] = {}  # by number, oldest first
        self.last_number, self.last_time = 0, 0.0
        for path in sorted(folder.glob("[0-9]*.json")):
            try:
                self._note(Report(**json.loads(path.read_bytes())))
            except (ValueError, TypeError, KeyError):
                log.warning("%s is damaged, and is set aside.", path)
                path.replace(path.with_suffix(".damaged"))

    def __len__(self) -> int:
        return len(self._entries)

    def add(self, report: Report) -> None:
        """What it makes needless goes only once it is safely written."""
        earlier = {n: entry.unit for n, entry in self._entries.items() if entry.device == report.device}
        self._write(replace(report, number=self.last_number + 1))
        readings = [number for number, unit in earlier.items() if unit]
        for failure in earlier.keys() - readings:
            self.remove(failure)
        if report.unit is None or not readings:
            return
        if earlier[readings[-1]] == report.unit:
            self.remove(readings[-1])
            return
        # Of a unit that no longer answers, the list of KDMs is the bulk, and is of no more use.
        replaced = self._read(readings[-1])
        self._write(replace(replaced, reading=replaced.reading and replaced.reading | {"kdms": None}))
        if len(readings) >= MOST_CHANGES:
            # Where two units answer in turn, one of each is enough. Otherwise the first change is what is kept.
            times = Counter([*earlier.values(), report.unit])
            self.remove(next((number for number in readings if times[earlier[number]] > 1), readings[-1]))

    def oldest(self) -> Report | None:
        return self._read(next(iter(self._entries))) if self._entries else None

    def remove(self, number: int) -> None:
        self._path(number).unlink(missing_ok=True)
        del self._entries[number]

    def keep_only(self, devices: set[str]) -> None:
        for number in [number for number, entry in self._entries.items() if entry.device not in devices]:
            self.remove(number)

    def _note(self, report: Report) -> None:
        self._entries[report.number] = _Entry(report.device, report.unit)
        self.last_number, self.last_time = (
            max(self.last_number, report.number),
            max(self.last_time, report.at),
        )

    def _write(self, report: Report) -> None:
        write_json(self._path(report.number), asdict(report))
        self._note(report)

    def _read(self, number: int) -> Report:
        return Report(**json.loads(self._path(number).read_bytes()))

    def _path(self, number: int) -> Path:
        return self._folder / f"{number:016}.json"
