"""The SMS's side of ST 430-17: the 17 commands, and the loops that wait for their results."""

from collections.abc import Iterable, Iterator
from uuid import UUID

from devices.omb import packs
from devices.omb.codes import (
    AdjustmentError,
    CplVerdict,
    ExportStatus,
    GenerationStatus,
    KdmVerdict,
)
from devices.omb.errors import BadReply
from devices.omb.reader import Reader, require_no_error

GenerationResponse = packs.GenerateSecurityLogReportResponse | packs.GenerateCplProcessedLogReportResponse


class Client(Reader):
    """A reader that may send every command."""

    requests = (packs.Request,)

    def adjust_secure_time(self, offset: int, auth_id: str) -> None:
        error = self.call(packs.AdjustSecureTimeRequest(offset, auth_id)).error
        advice = ""
        if error == AdjustmentError.SECURITY_CLOCK_ADJUST_OUT_OF_RANGE:
            advice = "The clock moves at most 6 minutes either way in a calendar year, and was left as it is."
        require_no_error("adjustSecureTime", error, advice)

    def validate_cpl(self, xml: bytes, assets: Iterable[packs.AssetHash], auth_id: str) -> None:
        require_no_error(
            "validateCpl", self.call(packs.ValidateCplRequest(auth_id, xml, tuple(assets))).error
        )

    def get_cpl_validation_result(self, cpl_id: UUID) -> CplVerdict:
        return self.call(packs.GetCplValidationResultRequest(cpl_id)).verdict

    def validate_kdm(self, xml: bytes, auth_id: str) -> None:
        require_no_error("validateKdm", self.call(packs.ValidateKdmRequest(auth_id, xml)).error)

    def get_kdm_validation_result(self, kdm_id: UUID) -> KdmVerdict:
        return self.call(packs.GetKdmValidationResultRequest(kdm_id)).verdict

    def validate_playback(self, auth_id: str) -> packs.ValidatePlaybackResponse:
        return self.call(packs.ValidatePlaybackRequest(auth_id))

    def invalidate_playback(self) -> None:
        self.call(packs.InvalidatePlaybackRequest())

    def generate_security_log_report(self, start: int, end: int) -> GenerationStatus:
        return self.call(packs.GenerateSecurityLogReportRequest(start, end)).generation

    def get_security_log_report(self) -> packs.GetSecurityLogReportResponse:
        return self.call(packs.GetSecurityLogReportRequest())

    def cancel_security_log_report(self) -> None:
        self.call(packs.CancelSecurityLogReportRequest())

    def generate_cpl_processed_log_report(self) -> GenerationStatus:
        return self.call(packs.GenerateCplProcessedLogReportRequest()).generation

    def get_cpl_processed_log_report(self) -> packs.GetCplProcessedLogReportResponse:
        return self.call(packs.GetCplProcessedLogReportRequest())

    def cancel_cpl_processed_log_report(self) -> None:
        self.call(packs.CancelCplProcessedLogReportRequest())

    def wait_for_cpl(self, cpl_id: UUID) -> CplVerdict:
        while CplVerdict.CPL_VALIDATION_PENDING in (verdict := self.get_cpl_validation_result(cpl_id)):
            self._transport.pause("the CPL's verdict")
        return verdict

    def wait_for_kdm(self, kdm_id: UUID) -> KdmVerdict:
        while KdmVerdict.KDM_VALIDATION_PENDING in (verdict := self.get_kdm_validation_result(kdm_id)):
            self._transport.pause("the KDM's verdict")
        return verdict

    def security_log_reports(self, start: int, end: int) -> Iterator[bytes]:
        """The signed XML reports that together cover the window, each as it arrives."""
        while True:
            self._generate(packs.GenerateSecurityLogReportRequest(start, end))
            while (reply := self.get_security_log_report()).export == ExportStatus.GENERATION_IN_PROGRESS:
                self._transport.pause("the security log report")
            if reply.xml:
                yield reply.xml
            if reply.export != ExportStatus.REPORT_IS_PARTIAL:
                require_no_error("getSecurityLogReport", reply.export)
                return
            if reply.next_start <= start:
                raise BadReply("The OMB's partial report does not move the start of the window on.")
            start = reply.next_start
            if start > end:
                return

    def cpl_processed_log_reports(self) -> Iterator[bytes]:
        """All unreported records. The OMB gives each report once: store it before taking the next."""
        while True:
            self._generate(packs.GenerateCplProcessedLogReportRequest())
            while (
                reply := self.get_cpl_processed_log_report()
            ).export == ExportStatus.GENERATION_IN_PROGRESS:
                self._transport.pause("the CPLProcessed log report")
            if reply.xml:
                yield reply.xml
            if reply.export != ExportStatus.REPORT_IS_PARTIAL:
                require_no_error("getCplProcessedLogReport", reply.export)
                return
            if not reply.xml:
                self._transport.pause("the rest of the CPLProcessed log report")

    def _generate(self, request: packs.Request[GenerationResponse]) -> None:
        while (generation := self.call(request).generation) == GenerationStatus.GENERATION_CANCELED:
            self._transport.pause("an earlier report to be cancelled")
        advice = ""
        if generation == GenerationStatus.GENERATION_ALREADY_STARTED:
            advice = "That report may be the SMS's: wait for it, or else fetch or cancel it."
        require_no_error(packs.command_of(type(request)), generation, advice)
