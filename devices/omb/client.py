"""The SMS's side of ST 430-17: the 17 commands, and the loops that wait for their results."""

import itertools
import threading
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Self, TypeVar
from uuid import UUID

from devices.omb import codec, packs
from devices.omb.codes import (
    AdjustmentError,
    CertificateKind,
    Code,
    CplVerdict,
    ExportStatus,
    GenerationStatus,
    KdmVerdict,
    Status,
)
from devices.omb.errors import BadReply, Busy, RequestFailed
from devices.omb.tls import Context
from devices.omb.transport import Address, Limits, Transport

R = TypeVar("R", bound=packs.Response)
GenerationResponse = packs.GenerateSecurityLogReportResponse | packs.GenerateCplProcessedLogReportResponse

DEFAULT_LIMITS = Limits()


class Client:
    """One connection to the OMB at exactly this IP address. Every failure is an OmbError.

    After Busy or RequestFailed the connection can be used again. Any other failure of a request closes it.
    """

    def __init__(
        self, address: Address, port: int, context: Context, limits: Limits = DEFAULT_LIMITS
    ) -> None:
        self._limits = limits
        self._transport = Transport(address, port, context, limits)
        self._decoder = codec.Decoder(limits.reply_bytes)
        self._request_ids = itertools.count(1)
        self._turn = threading.Lock()
        self.is_open = True
        self.tls_version = self._transport.tls_version
        self.cipher = self._transport.cipher
        self.peer_chain = self._transport.peer_chain
        # By our clock: when the latest request left, and when its reply was in.
        self.last_round_trip = (0.0, 0.0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self._transport.close()

    def get_certificate(self, kind: CertificateKind = CertificateKind.SM) -> bytes:
        reply = self.call(packs.GetCertificateRequest(kind))
        _require_no_error("getCertificate", reply.error)
        if not reply.certificate:
            raise RequestFailed(f"The OMB gave no {kind.name} certificate.")
        return reply.certificate

    def adjust_secure_time(self, offset: int, auth_id: str) -> None:
        error = self.call(packs.AdjustSecureTimeRequest(offset, auth_id)).error
        advice = ""
        if error == AdjustmentError.SECURITY_CLOCK_ADJUST_OUT_OF_RANGE:
            advice = "The clock moves at most 6 minutes either way in a calendar year, and was left as it is."
        _require_no_error("adjustSecureTime", error, advice)

    def get_secure_time(self) -> int:
        reply = self.call(packs.GetSecureTimeRequest())
        _require_no_error("getSecureTime", reply.error)
        return reply.time

    def validate_cpl(self, xml: bytes, assets: Iterable[packs.AssetHash], auth_id: str) -> None:
        _require_no_error(
            "validateCpl", self.call(packs.ValidateCplRequest(auth_id, xml, tuple(assets))).error
        )

    def get_cpl_validation_result(self, cpl_id: UUID) -> CplVerdict:
        return self.call(packs.GetCplValidationResultRequest(cpl_id)).verdict

    def validate_kdm(self, xml: bytes, auth_id: str) -> None:
        _require_no_error("validateKdm", self.call(packs.ValidateKdmRequest(auth_id, xml)).error)

    def get_kdm_validation_result(self, kdm_id: UUID) -> KdmVerdict:
        return self.call(packs.GetKdmValidationResultRequest(kdm_id)).verdict

    def validate_playback(self, auth_id: str) -> packs.ValidatePlaybackResponse:
        return self.call(packs.ValidatePlaybackRequest(auth_id))

    def invalidate_playback(self) -> None:
        self.call(packs.InvalidatePlaybackRequest())

    def get_device_info(self) -> packs.GetDeviceInfoResponse:
        return self.call(packs.GetDeviceInfoRequest())

    def get_status(self) -> packs.GetStatusResponse:
        return self.call(packs.GetStatusRequest())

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
                _require_no_error("getSecurityLogReport", reply.export)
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
                _require_no_error("getCplProcessedLogReport", reply.export)
                return
            if not reply.xml:
                self._transport.pause("the rest of the CPLProcessed log report")

    def _generate(self, request: packs.Request[GenerationResponse]) -> None:
        while (generation := self.call(request).generation) == GenerationStatus.GENERATION_CANCELED:
            self._transport.pause("an earlier report to be cancelled")
        advice = ""
        if generation == GenerationStatus.GENERATION_ALREADY_STARTED:
            advice = "That report may be the SMS's: wait for it, or else fetch or cancel it."
        _require_no_error(packs.command_of(type(request)), generation, advice)

    def call(self, request: packs.Request[R]) -> R:
        """The successful response to any request, which gets its ID here."""
        command = packs.command_of(type(request))
        with self._turn:
            for attempt in range(self._limits.busy_retries + 1):
                if attempt:
                    self._transport.pause("the OMB to stop being busy")
                reply = self._exchange(replace(request, request_id=next(self._request_ids)), command)
                if reply.status != Status.RESPONDER_BUSY:
                    break
            else:
                raise Busy(f"The OMB was too busy for {command} each time that it was asked.")
        if isinstance(reply, packs.BadRequestResponse):
            raise RequestFailed(f"The OMB does not know {command}.", "Ask its maker for newer software.")
        _require_no_error(command, reply.status)
        return reply

    def _exchange(self, request: packs.Request[R], command: str) -> R | packs.BadRequestResponse:
        if not self.is_open:
            raise ValueError("The connection is closed.")
        data = codec.encode(request)
        try:
            sent = time.time()
            self._transport.send(data, command)
            reply = self._receive(command)
            self.last_round_trip = (sent, time.time())
            return _matched(request, reply, command)
        except BaseException:
            # A late reply would otherwise be taken for the next request's.
            self.close()
            raise

    def _receive(self, command: str) -> packs.Pack:
        try:
            while (reply := self._decoder.next_pack()) is None:
                data = self._transport.receive(command)
                if not data:
                    when = "in the middle of" if self._decoder.within_pack else "before"
                    raise BadReply(f"The OMB closed the connection {when} its reply to {command}.")
                self._decoder.feed(data)
        except codec.ProtocolError as fault:
            raise BadReply(f"The reply to {command} is not ST 430-17: {fault}.") from fault
        return reply


def _matched(request: packs.Request[R], reply: packs.Pack, command: str) -> R | packs.BadRequestResponse:
    if isinstance(reply, packs.BadRequestResponse):
        return reply
    if not isinstance(reply, packs.response_to(type(request))):
        raise BadReply(f"The OMB answered {command} with {type(reply).__name__}.")
    if reply.request_id != request.request_id:
        raise BadReply(f"The reply to {command} has request ID {reply.request_id}, not {request.request_id}.")
    return reply


def _require_no_error(command: str, code: Code, advice: str = "") -> None:
    if code.value != 0:
        raise RequestFailed(f"The OMB answered {command} with {code.name}.", advice)
