"""One simulated OMB: its state and its answers, with no I/O. Set any field while it runs."""

import time
from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime

from devices.omb import packs
from devices.omb.codes import AdjustmentError, CertificateKind, OmbStatus, Status
from devices.omb.simulator.faults import Fault
from devices.omb.simulator.logs import Log
from devices.omb.simulator.show import Show
from devices.pki.chains import Chain
from devices.pki.issuing import Authority, Identity, random_public_key

IMMERSIVE_AUDIO = bytes.fromhex("060e2b34 04010105 0e090604 00000000")
YEARLY_ADJUSTMENT = 6 * 60
REMEMBERED_REQUESTS = 200

Request = packs.Request[packs.Response]


@dataclass(eq=False, kw_only=True)
class Unit:
    authority: Authority = field(repr=False)
    serial: str
    # With no identity, the SM's key is made up and the handshake shows the simulator's shared certificate.
    identity: Identity | None = field(default=None, repr=False)
    sm_chain: Chain = field(init=False, repr=False)
    log_signer_chain: Chain | None = field(default=None, repr=False)
    host: str = ""
    port: int = 0

    product: str = "flmhub simulated OMB"
    version: str = "1.0.0"
    essence_codings: tuple[bytes, ...] = (IMMERSIVE_AUDIO,)
    status: OmbStatus = OmbStatus.NO_SHOW_LOADED
    clock_offset: int = 0
    max_tls: str = "1.3"
    show: Show = field(default_factory=Show, repr=False)
    log: Log = field(default_factory=Log, repr=False)

    fault: Fault | None = None
    trickle_seconds: float = 1.0
    reply_seconds: float = 0  # before each reply
    busy: int = 0  # so many more requests get ResponderBusy
    # Gives a reply in place of the unit's own, or raw bytes to send before hanging up, or None to let it be.
    override: Callable[[Request], packs.Pack | bytes | None] | None = None

    requests: deque[Request] = field(default_factory=lambda: deque(maxlen=REMEMBERED_REQUESTS), repr=False)
    _adjusted: Counter[int] = field(default_factory=Counter, init=False, repr=False)

    def __post_init__(self) -> None:
        self.sm_chain = self.identity.chain if self.identity else self._certify("SM SPB")

    @property
    def commands(self) -> list[str]:
        """The latest commands received, oldest first."""
        return [packs.command_of(type(request)) for request in list(self.requests)]

    def swap_key(self) -> None:
        """As if the media block had been replaced."""
        if self.identity:
            self.identity = self.authority.identity(f"SM SPB.{self.serial}")
        self.sm_chain = self.identity.chain if self.identity else self._certify("SM SPB")
        self.set_log_signer(self.log_signer_chain is not None)

    def renew(self, *, not_after: datetime | None = None) -> None:
        """A new certificate for the same key, from the unit's present authority."""
        leaf = self.sm_chain.leaf
        if leaf is None or leaf.rsa_key is None:
            raise ValueError("The unit's SM certificate has no RSA key to renew.")
        self.sm_chain = self.authority.certify(
            leaf.rsa_key.public_key(), leaf.common_name, not_after=not_after
        )
        if self.identity:
            self.identity = Identity(self.identity.key, self.sm_chain)

    def set_log_signer(self, present: bool) -> None:
        self.log_signer_chain = self._certify("LS") if present else None

    def now(self) -> int:
        return int(time.time()) + self.clock_offset

    def answer(self, request: Request) -> packs.Pack | bytes:
        self.requests.append(request)
        reply = self.override(request) if self.override else None
        if reply is None:
            reply = self._answer(request)
        return replace(reply, request_id=request.request_id) if isinstance(reply, packs.Response) else reply

    def _answer(self, request: Request) -> packs.Response:
        response = packs.response_to(type(request))
        if self.busy:
            self.busy -= 1
            return response(status=Status.RESPONDER_BUSY)
        match request:
            case packs.GetCertificateRequest(kind):
                return self._certificate(kind)
            case packs.AdjustSecureTimeRequest(offset):
                return packs.AdjustSecureTimeResponse(self._adjust(offset))
            case packs.GetSecureTimeRequest():
                return packs.GetSecureTimeResponse(self.now())
            case packs.ValidateCplRequest(xml=xml):
                return response(status=self.show.submit_cpl(xml))
            case packs.GetCplValidationResultRequest(cpl_id):
                if (verdict := self.show.cpl_result(cpl_id)) is None:
                    return response(status=Status.RRP_INVALID)
                return packs.GetCplValidationResultResponse(verdict)
            case packs.ValidateKdmRequest(xml=xml):
                return response(status=self.show.submit_kdm(xml))
            case packs.GetKdmValidationResultRequest(kdm_id):
                return packs.GetKdmValidationResultResponse(self.show.kdm_result(kdm_id))
            case packs.ValidatePlaybackRequest():
                return self._playback()
            case packs.InvalidatePlaybackRequest():
                self.show.purge()
                self.status = OmbStatus.NO_SHOW_LOADED
            case packs.GetDeviceInfoRequest():
                return packs.GetDeviceInfoResponse(self.product, self.version, self.essence_codings)
            case packs.GetStatusRequest(version):
                status = (
                    self.status if version == packs.PROTOCOL_VERSION else OmbStatus.PROTOCOL_NOT_SUPPORTED
                )
                return packs.GetStatusResponse(omb_status=status, delinquency_time=self.log.delinquency_time)
            case packs.GenerateSecurityLogReportRequest(start, end):
                return packs.GenerateSecurityLogReportResponse(self.log.generate_security_report(start, end))
            case packs.GetSecurityLogReportRequest():
                return self.log.security_report()
            case packs.CancelSecurityLogReportRequest():
                self.log.security.cancel()
            case packs.GenerateCplProcessedLogReportRequest():
                return packs.GenerateCplProcessedLogReportResponse(self.log.cpl_processed.start())
            case packs.GetCplProcessedLogReportRequest():
                return self.log.cpl_processed_report()
            case packs.CancelCplProcessedLogReportRequest():
                self.log.cpl_processed.cancel()
        return response()

    def _certify(self, roles: str) -> Chain:
        return self.authority.certify(random_public_key(), f"{roles}.{self.serial}")

    def _certificate(self, kind: CertificateKind) -> packs.GetCertificateResponse:
        chains = {CertificateKind.SM: self.sm_chain, CertificateKind.LS: self.log_signer_chain}
        if chain := chains.get(kind):
            return packs.GetCertificateResponse(certificate=chain.ders[0])
        return packs.GetCertificateResponse(
            status=Status.RRP_FAILED if kind in chains else Status.RRP_INVALID
        )

    def _adjust(self, offset: int) -> AdjustmentError:
        year = time.gmtime(self.now()).tm_year
        if abs(self._adjusted[year] + offset) > YEARLY_ADJUSTMENT:
            return AdjustmentError.SECURITY_CLOCK_ADJUST_OUT_OF_RANGE
        self._adjusted[year] += offset
        self.clock_offset += offset
        return AdjustmentError.NO_ERROR

    def _playback(self) -> packs.ValidatePlaybackResponse:
        now, delinquency_time = self.now(), self.log.delinquency_time
        cpls = self.show.playback(now, delinquent=now >= delinquency_time)
        if cpls and self.status == OmbStatus.NO_SHOW_LOADED:
            self.status = OmbStatus.SHOW_LOADED_STOPPED
        return packs.ValidatePlaybackResponse(cpls, delinquency_time)
