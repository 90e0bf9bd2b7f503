"""The technician's commands: their arguments, whether they change the OMB, and what they show."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from uuid import UUID

from devices.omb.client import Client
from devices.omb.codes import (
    NEVER,
    Bits,
    CertificateKind,
    CplVerdict,
    ExportStatus,
    GenerationStatus,
    KdmVerdict,
    moment,
)
from devices.omb.console import values
from devices.omb.console.reports import ReportFolder
from devices.omb.documents import read_cpl, read_kdm_id
from devices.omb.errors import RequestFailed
from devices.omb.items import ul_urn
from devices.omb.labels import label
from devices.omb.survey import read_clock
from devices.pki.certificates import readable, to_pem
from flmcore.files import read_whole
from flmcore.findings import Refused, error

Options = Mapping[str, Any]
Data = dict[str, Any]
Argument = tuple[str, dict[str, Any]]
Action = Callable[[Client, Options, Data], None]


@dataclass(frozen=True)
class Command:
    name: str
    help: str
    action: Action  # adds to the data as it goes, so that a failure keeps what came before
    arguments: tuple[Argument, ...]
    effect: str  # what it does to the OMB; such a command needs --yes
    # Gives more options, or refuses, before any connection is made.
    prepare: Callable[[Options], Options]


COMMANDS: dict[str, Command] = {}


def command(
    name: str, help: str, *arguments: Argument, effect: str = "", prepare: Callable[[Options], Options] = dict
) -> Callable[[Action], Action]:
    def register(action: Action) -> Action:
        COMMANDS[name] = Command(name, help, action, arguments, effect, prepare)
        return action

    return register


def _argument(name: str, help: str, **settings: Any) -> Argument:
    return name, {"help": help, **settings}


_AUTH_ID = _argument(
    "--auth-id", "who authorises this, for the OMB's log (default: flmhub)", default="flmhub"
)
_WAIT = _argument("--wait", "wait for the verdict", action="store_true")
_OUTPUT = _argument("--output", "folder for the reports", type=Path, required=True, metavar="DIR")
_START = _argument("start", "such as 2027-01-31T18:00Z", type=values.timestamp)
_END = _argument("end", "such as 2027-02-01T02:00+01:00", type=values.timestamp)
_FILE = _argument("file", "sent as it is", type=Path)
_CONSUMES = "consumes records that the cinema's own SMS must collect"


def _document(read_id: Callable[[bytes], UUID]) -> Callable[[Options], Options]:
    def prepare(options: Options) -> Options:
        path = options["file"]
        try:
            with path.open("rb") as stream:
                xml = read_whole(stream)
            return {"xml": xml, "id": read_id(xml)}
        except OSError as fault:
            message = f"The file cannot be read ({fault.strerror})."
            raise Refused(error("omb-document-unreadable", message, str(path))) from fault
        except Refused as refusal:
            raise refusal.within(str(path)) from refusal

    return prepare


def _window(options: Options) -> Options:
    if options["start"] > options["end"]:
        raise Refused(
            error("omb-window-reversed", "The start is after the end. Give the earlier time first.")
        )
    return {}


def _folder(options: Options) -> Options:
    return {"folder": ReportFolder(options["output"])}


@command("getStatus", "what the OMB is doing")
def _get_status(client: Client, options: Options, data: Data) -> None:
    reply = client.get_status()
    data["status"] = reply.omb_status.name
    data["protocol_version"] = reply.protocol_version
    data["delinquency_time"] = _time(reply.delinquency_time)


@command("getDeviceInfo", "product, software version and supported essence")
def _get_device_info(client: Client, options: Options, data: Data) -> None:
    reply = client.get_device_info()
    data["product"] = label(reply.product)
    data["version"] = label(reply.version)
    data["essence_codings"] = list(map(ul_urn, reply.essence_codings))


@command(
    "getCertificate",
    "the SM's or the log signer's certificate",
    _argument("--kind", "default: SM", type=str.upper, choices=["SM", "LS"], default="SM"),
)
def _get_certificate(client: Client, options: Options, data: Data) -> None:
    der = client.get_certificate(CertificateKind[options["kind"]])
    data["pem"] = to_pem(der)
    if (certificate := readable(der)) is None:
        raise RequestFailed(
            "What the OMB gave cannot be read as a certificate.", "Show it to the OMB's maker."
        )
    data["subject"] = certificate.subject.replace("\n", " ")
    data["not_before"] = certificate.not_before.isoformat()
    data["not_after"] = certificate.not_after.isoformat()
    data["public_key_thumbprint"] = certificate.public_key_thumbprint
    data["certificate_thumbprint"] = certificate.certificate_thumbprint


@command("getSecureTime", "the secure clock, and how far it is ahead of this computer's")
def _get_secure_time(client: Client, options: Options, data: Data) -> None:
    time, offset = read_clock(client)
    data.update(time=time.isoformat(), clock_offset_seconds=offset)


@command(
    "adjustSecureTime",
    "move the secure clock",
    _argument("seconds", "negative to set it back", type=values.integer(-(2**31), 2**31 - 1)),
    _AUTH_ID,
    effect="spends some of the clock's yearly allowance of 6 minutes",
)
def _adjust_secure_time(client: Client, options: Options, data: Data) -> None:
    client.adjust_secure_time(options["seconds"], options["auth_id"])
    data["adjusted_by_seconds"] = options["seconds"]


@command(
    "validateCpl",
    "submit a CPL",
    _FILE,
    _argument("--asset", "once for each asset", type=values.asset, action="append", metavar="UUID=HASH"),
    _AUTH_ID,
    _WAIT,
    effect="adds a CPL to the loaded show",
    prepare=_document(lambda xml: read_cpl(xml).id),
)
def _validate_cpl(client: Client, options: Options, data: Data) -> None:
    client.validate_cpl(options["xml"], options["asset"] or (), options["auth_id"])
    data["cpl_id"] = options["id"].urn
    if options["wait"]:
        _get_cpl_result(client, options, data)


@command(
    "getCplValidationResult",
    "a submitted CPL's verdict",
    _argument("id", "the CPL's Id", type=values.uuid),
    _WAIT,
)
def _get_cpl_result(client: Client, options: Options, data: Data) -> None:
    verdict = (client.wait_for_cpl if options["wait"] else client.get_cpl_validation_result)(options["id"])
    data["verdict"] = verdict.names
    _require_accepted("the CPL", [verdict & ~CplVerdict.CPL_VALIDATION_PENDING.value])


@command(
    "validateKdm",
    "submit a KDM, after its CPL",
    _FILE,
    _AUTH_ID,
    _WAIT,
    effect="adds keys to the loaded show",
    prepare=_document(read_kdm_id),
)
def _validate_kdm(client: Client, options: Options, data: Data) -> None:
    client.validate_kdm(options["xml"], options["auth_id"])
    data["kdm_id"] = options["id"].urn
    if options["wait"]:
        _get_kdm_result(client, options, data)


@command(
    "getKdmValidationResult",
    "a submitted KDM's verdict",
    _argument("id", "the KDM's MessageId", type=values.uuid),
    _WAIT,
)
def _get_kdm_result(client: Client, options: Options, data: Data) -> None:
    verdict = (client.wait_for_kdm if options["wait"] else client.get_kdm_validation_result)(options["id"])
    data["verdict"] = verdict.names
    _require_accepted("the KDM", [verdict & ~KdmVerdict.KDM_VALIDATION_PENDING.value])


@command("validatePlayback", "whether the submitted CPLs may play", _AUTH_ID, effect="authorises playback")
def _validate_playback(client: Client, options: Options, data: Data) -> None:
    reply = client.validate_playback(options["auth_id"])
    data["cpls"] = [
        {
            "cpl_id": cpl.cpl_id.urn,
            "verdict": cpl.verdict.names,
            # Zero stands for no KDM, not for 1970.
            "permitted_start": _time(cpl.permitted_start) if cpl.permitted_start else None,
            "expiration": _time(cpl.expiration) if cpl.expiration else None,
        }
        for cpl in reply.cpls
    ]
    data["delinquency_time"] = _time(reply.delinquency_time)
    _require_accepted("playback", [cpl.verdict for cpl in reply.cpls])


@command("invalidatePlayback", "purge keys and validations", effect="purges the keys of a running show")
def _invalidate_playback(client: Client, options: Options, data: Data) -> None:
    client.invalidate_playback()
    data["result"] = "purged"


@command(
    "generateSecurityLogReport",
    "start a security log report",
    _START,
    _END,
    effect="starts a report, during which the SMS can start none",
    prepare=_window,
)
def _generate_security(client: Client, options: Options, data: Data) -> None:
    _show_generation(client.generate_security_log_report(options["start"], options["end"]), data)


@command(
    "getSecurityLogReport",
    "fetch the report that was started",
    _OUTPUT,
    effect="takes a report that the SMS may be waiting for",
    prepare=_folder,
)
def _get_security(client: Client, options: Options, data: Data) -> None:
    reply = client.get_security_log_report()
    if reply.export == ExportStatus.REPORT_IS_PARTIAL:
        data["next_start"] = _time(reply.next_start)
    _show_export(reply.export, reply.xml, "security", options, data)


@command("cancelSecurityLogReport", "cancel that report", effect="cancels a report that may be the SMS's")
def _cancel_security(client: Client, options: Options, data: Data) -> None:
    client.cancel_security_log_report()
    data["result"] = "cancelled"


@command(
    "generateCplProcessedLogReport",
    "start a report of the unreported CPLProcessed records",
    effect="starts a report, during which the SMS can start none",
)
def _generate_cpl_processed(client: Client, options: Options, data: Data) -> None:
    _show_generation(client.generate_cpl_processed_log_report(), data)


@command(
    "getCplProcessedLogReport",
    "fetch the report that was started",
    _OUTPUT,
    effect=_CONSUMES,
    prepare=_folder,
)
def _get_cpl_processed(client: Client, options: Options, data: Data) -> None:
    reply = client.get_cpl_processed_log_report()
    _show_export(reply.export, reply.xml, "cpl-processed", options, data)


@command("cancelCplProcessedLogReport", "cancel that report", effect="cancels a report that may be the SMS's")
def _cancel_cpl_processed(client: Client, options: Options, data: Data) -> None:
    client.cancel_cpl_processed_log_report()
    data["result"] = "cancelled"


@command(
    "collectSecurityLog",
    "generate and fetch every part of a security log report",
    _START,
    _END,
    _OUTPUT,
    effect="runs reports, during which the SMS can start none",
    prepare=lambda options: {**_window(options), **_folder(options)},
)
def _collect_security(client: Client, options: Options, data: Data) -> None:
    _store(client.security_log_reports(options["start"], options["end"]), "security", options, data)


@command(
    "collectCplProcessedLog",
    "generate and fetch all unreported CPLProcessed records",
    _OUTPUT,
    effect=_CONSUMES,
    prepare=_folder,
)
def _collect_cpl_processed(client: Client, options: Options, data: Data) -> None:
    _store(client.cpl_processed_log_reports(), "cpl-processed", options, data)


def _time(timestamp: int) -> str | int | None:
    """None for never, and the bare number for what is no date."""
    if time := moment(timestamp):
        return time.isoformat()
    return None if timestamp == NEVER else timestamp


def _require_accepted(what: str, verdicts: Iterable[Bits]) -> None:
    if names := sorted({name for verdict in verdicts if verdict for name in verdict.names}):
        message = f"The OMB does not accept {what}: {', '.join(names)}."
        raise Refused(error("omb-not-accepted", message))


def _show_generation(status: GenerationStatus, data: Data) -> None:
    data["generation"] = status.name
    if status != GenerationStatus.NO_ERROR:
        raise RequestFailed(
            f"The OMB started no report: {status.name}.", "Wait for the earlier report to end."
        )


def _show_export(status: ExportStatus, xml: bytes, kind: str, options: Options, data: Data) -> None:
    data["export"] = status.name
    _store([xml] if xml else [], kind, options, data)
    if status not in (
        ExportStatus.NO_ERROR,
        ExportStatus.REPORT_IS_PARTIAL,
        ExportStatus.GENERATION_IN_PROGRESS,
    ):
        raise RequestFailed(f"The OMB gave no report: {status.name}.", "Generate a new one.")


def _store(reports: Iterable[bytes], kind: str, options: Options, data: Data) -> None:
    data["files"] = []
    for xml in reports:
        options["folder"].store(xml, kind, data)
