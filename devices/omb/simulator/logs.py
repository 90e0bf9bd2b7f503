"""A unit's log and its two kinds of report (§7.15 to §7.20). Reports are unsigned, and not ST 430-5."""

from dataclasses import dataclass, field

from lxml import etree

from devices.omb import packs
from devices.omb.codes import NEVER, ExportStatus, GenerationStatus

DELINQUENT_AFTER = 7 * 24 * 3600


@dataclass(frozen=True, order=True)
class Event:
    time: int
    kind: str


@dataclass
class Generation:
    """One report on its way. Work and cancellation each last for `slowness` further requests."""

    slowness: int = 1
    _open: bool = field(default=False, init=False)
    _working: int = field(default=0, init=False)
    _cancelling: int = field(default=0, init=False)

    def start(self) -> GenerationStatus:
        if self._cancelling:
            self._cancelling -= 1
            return GenerationStatus.GENERATION_CANCELED
        if self._open:
            return GenerationStatus.GENERATION_ALREADY_STARTED
        self._open, self._working = True, self.slowness
        return GenerationStatus.NO_ERROR

    def collect(self) -> ExportStatus:
        if self._cancelling:
            self._cancelling -= 1
            return ExportStatus.GENERATION_CANCELED
        if not self._open:
            return ExportStatus.NO_PENDING_REQUEST
        if self._working:
            self._working -= 1
            return ExportStatus.GENERATION_IN_PROGRESS
        self._open = False
        return ExportStatus.NO_ERROR

    def cancel(self) -> None:
        if self._open:
            self._open, self._cancelling = False, self.slowness


@dataclass
class Log:
    events_per_report: int = 50
    events: list[Event] = field(default_factory=list)
    unreported: list[Event] = field(default_factory=list)
    security: Generation = field(default_factory=Generation)
    cpl_processed: Generation = field(default_factory=Generation)
    _window: tuple[int, int] = field(default=(0, 0), init=False)

    def record_show(self, start: int, end: int) -> None:
        events = [Event(start, "CPLStart"), Event(end, "CPLEnd")]
        self.events += events
        self.unreported += events

    @property
    def delinquency_time(self) -> int:
        return min(self.unreported).time + DELINQUENT_AFTER if self.unreported else NEVER

    def generate_security_report(self, start: int, end: int) -> GenerationStatus:
        if (status := self.security.start()) == GenerationStatus.NO_ERROR:
            self._window = (start, end)
        return status

    def security_report(self) -> packs.GetSecurityLogReportResponse:
        if (status := self.security.collect()) != ExportStatus.NO_ERROR:
            return packs.GetSecurityLogReportResponse(status)
        start, end = self._window
        wanted = sorted(event for event in self.events if start <= event.time <= end)
        # The next report starts at a time, so the events of one second stay together.
        seconds = {event.time for event in wanted[: self.events_per_report]}
        given = [event for event in wanted if event.time in seconds]
        if rest := wanted[len(given) :]:
            return packs.GetSecurityLogReportResponse(
                ExportStatus.REPORT_IS_PARTIAL, rest[0].time, _xml(given)
            )
        return packs.GetSecurityLogReportResponse(xml=_xml(given))

    def cpl_processed_report(self) -> packs.GetCplProcessedLogReportResponse:
        if (status := self.cpl_processed.collect()) != ExportStatus.NO_ERROR:
            return packs.GetCplProcessedLogReportResponse(status)
        given = self.unreported[: self.events_per_report]
        del self.unreported[: len(given)]
        status = ExportStatus.REPORT_IS_PARTIAL if self.unreported else ExportStatus.NO_ERROR
        return packs.GetCplProcessedLogReportResponse(status, _xml(given))


def _xml(events: list[Event]) -> bytes:
    if not events:
        return b""
    report = etree.Element("SimulatedLogReport")
    for event in events:
        etree.SubElement(report, "Event", time=str(event.time), kind=event.kind)
    return etree.tostring(report, xml_declaration=True, encoding="UTF-8", pretty_print=True)
