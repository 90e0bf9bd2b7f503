"""The 35 packs of ST 430-17. Fields follow the rows of each table; the number is byte 12 of the key."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Generic, TypeVar, cast, dataclass_transform

from devices.omb.codes import (
    NEVER,
    AdjustmentError,
    CertificateKind,
    ClockError,
    CplVerdict,
    ErrorCode,
    ExportStatus,
    GenerationStatus,
    KdmVerdict,
    OmbStatus,
    PlaybackVerdict,
    Status,
)
from devices.omb.items import Array, Batch, Data, Int32, Record, Text, Timestamp, UInt8, UInt32, Uuid

PROTOCOL_VERSION = 0


@dataclass(frozen=True)
class Pack:
    number: ClassVar[int]


@dataclass(frozen=True)
class Response(Pack):
    """Every further item has a default, since a failure must carry them all and they mean nothing (§6.1)."""

    request_id: UInt32[int] = field(default=0, kw_only=True)
    status: UInt8[Status] = field(default=Status.RRP_SUCCESSFUL, kw_only=True)


P = TypeVar("P", bound=Pack)
R_co = TypeVar("R_co", bound=Response, covariant=True)


@dataclass(frozen=True)
class Request(Pack, Generic[R_co]):
    request_id: UInt32[int] = field(default=0, kw_only=True)


PACKS: dict[int, type[Pack]] = {}


@dataclass_transform(frozen_default=True)
def pack(number: int) -> Callable[[type[P]], type[P]]:
    def declare(kind: type[P]) -> type[P]:
        kind.number = number
        PACKS[number] = dataclass(frozen=True)(kind)
        return kind

    return declare


def response_to(request: type[Request[R_co]]) -> type[R_co]:
    """Table A.2 puts each response straight after its request."""
    return cast(type[R_co], PACKS[request.number + 1])


def command_of(request: type[Request[Response]]) -> str:
    """The command as the standard spells it, such as getStatus."""
    name = request.__name__.removesuffix("Request")
    return name[0].lower() + name[1:]


@dataclass(frozen=True)
class AssetHash:  # Table 15
    asset_id: Uuid
    digest: Annotated[bytes, Array(20)]


@dataclass(frozen=True)
class CplValidation:  # Table 29
    cpl_id: Uuid
    verdict: UInt32[PlaybackVerdict]
    permitted_start: Timestamp
    expiration: Timestamp


@pack(0x01)
class BadRequestResponse(Pack):  # Table 3
    status: UInt8[Status] = Status.RRP_INVALID


@pack(0x02)
class GetCertificateRequest(Request["GetCertificateResponse"]):  # Table 4
    kind: UInt8[CertificateKind]


@pack(0x03)
class GetCertificateResponse(Response):  # Table 6
    error: UInt8[ErrorCode] = ErrorCode.NO_ERROR
    certificate: Data = b""


@pack(0x04)
class AdjustSecureTimeRequest(Request["AdjustSecureTimeResponse"]):  # Table 8
    offset: Int32
    auth_id: Text


@pack(0x05)
class AdjustSecureTimeResponse(Response):  # Table 9
    error: UInt8[AdjustmentError] = AdjustmentError.NO_ERROR


@pack(0x06)
class GetSecureTimeRequest(Request["GetSecureTimeResponse"]):  # Table 11
    pass


@pack(0x07)
class GetSecureTimeResponse(Response):  # Table 12
    time: Timestamp = 0
    error: UInt8[ClockError] = ClockError.NO_ERROR


@pack(0x08)
class ValidateCplRequest(Request["ValidateCplResponse"]):  # Table 14
    auth_id: Text
    xml: Data
    assets: Annotated[tuple[AssetHash, ...], Batch(Record(AssetHash), 36)]


@pack(0x09)
class ValidateCplResponse(Response):  # Table 16
    error: UInt8[ErrorCode] = ErrorCode.NO_ERROR


@pack(0x0A)
class GetCplValidationResultRequest(Request["GetCplValidationResultResponse"]):  # Table 18
    cpl_id: Uuid


@pack(0x0B)
class GetCplValidationResultResponse(Response):  # Table 19
    verdict: UInt8[CplVerdict] = CplVerdict.NO_ERROR


@pack(0x0C)
class ValidateKdmRequest(Request["ValidateKdmResponse"]):  # Table 21
    auth_id: Text
    xml: Data


@pack(0x0D)
class ValidateKdmResponse(Response):  # Table 22
    error: UInt8[ErrorCode] = ErrorCode.NO_ERROR


@pack(0x0E)
class GetKdmValidationResultRequest(Request["GetKdmValidationResultResponse"]):  # Table 24
    kdm_id: Uuid


@pack(0x0F)
class GetKdmValidationResultResponse(Response):  # Table 25
    verdict: UInt32[KdmVerdict] = KdmVerdict.NO_ERROR


@pack(0x10)
class ValidatePlaybackRequest(Request["ValidatePlaybackResponse"]):  # Table 27
    auth_id: Text


@pack(0x11)
class ValidatePlaybackResponse(Response):  # Table 28
    cpls: Annotated[tuple[CplValidation, ...], Batch(Record(CplValidation), 36)] = ()
    delinquency_time: Timestamp = NEVER


@pack(0x12)
class InvalidatePlaybackRequest(Request["InvalidatePlaybackResponse"]):  # Table 31
    pass


@pack(0x13)
class InvalidatePlaybackResponse(Response):  # Table 32
    pass


@pack(0x14)
class GetDeviceInfoRequest(Request["GetDeviceInfoResponse"]):  # Table 33
    pass


@pack(0x15)
class GetDeviceInfoResponse(Response):  # Table 34
    product: Text = ""
    version: Text = ""
    essence_codings: Annotated[tuple[bytes, ...], Batch(Array(16), 16)] = ()


@pack(0x16)
class GetStatusRequest(Request["GetStatusResponse"]):  # Table 36
    protocol_version: UInt8[int] = PROTOCOL_VERSION


@pack(0x17)
class GetStatusResponse(Response):  # Table 37
    protocol_version: UInt8[int] = PROTOCOL_VERSION
    omb_status: UInt8[OmbStatus] = OmbStatus.NO_SHOW_LOADED
    delinquency_time: Timestamp = NEVER


@pack(0x18)
class GenerateSecurityLogReportRequest(Request["GenerateSecurityLogReportResponse"]):  # Table 39
    start: Timestamp
    end: Timestamp


@pack(0x19)
class GenerateSecurityLogReportResponse(Response):  # Table 40
    generation: UInt8[GenerationStatus] = GenerationStatus.NO_ERROR


@pack(0x1A)
class GetSecurityLogReportRequest(Request["GetSecurityLogReportResponse"]):  # Table 42
    pass


@pack(0x1B)
class GetSecurityLogReportResponse(Response):  # Table 43
    export: UInt8[ExportStatus] = ExportStatus.NO_ERROR
    next_start: Timestamp = 0
    xml: Data = b""


@pack(0x1C)
class CancelSecurityLogReportRequest(Request["CancelSecurityLogReportResponse"]):  # Table 45
    pass


@pack(0x1D)
class CancelSecurityLogReportResponse(Response):  # Table 46
    pass


@pack(0x1E)
class GenerateCplProcessedLogReportRequest(Request["GenerateCplProcessedLogReportResponse"]):  # Table 47
    pass


@pack(0x1F)
class GenerateCplProcessedLogReportResponse(Response):  # Table 48
    generation: UInt8[GenerationStatus] = GenerationStatus.NO_ERROR


@pack(0x20)
class GetCplProcessedLogReportRequest(Request["GetCplProcessedLogReportResponse"]):  # Table 50
    pass


@pack(0x21)
class GetCplProcessedLogReportResponse(Response):  # Table 51
    export: UInt8[ExportStatus] = ExportStatus.NO_ERROR
    xml: Data = b""


@pack(0x22)
class CancelCplProcessedLogReportRequest(Request["CancelCplProcessedLogReportResponse"]):  # Table 53
    pass


@pack(0x23)
class CancelCplProcessedLogReportResponse(Response):  # Table 54
    pass
