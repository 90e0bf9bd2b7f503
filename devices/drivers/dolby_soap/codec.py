"""The six calls that are ever made, and what their replies mean. No I/O."""

from devices.drivers import soap, values
from devices.drivers.errors import Malformed
from devices.drivers.reading import HeldKdm, Reading
from flmcore.xml import Element

NAMESPACE = "http://www.doremilabs.com/dc/dcp/ws/v1_0"
SERVICES = {
    "Login": "SessionManagement",
    "Logout": "SessionManagement",
    "GetProductInformation": "SystemInformation",
    "GetSoftwareInventoryList": "SystemInformation",
    "GetCertificateList": "SystemInformation",
    "GetKDMListInfo": "KDMManagement",
}
BAD_LOGIN, LAPSED_SESSION = "authentication failed", "not authenticated"

_HEADERS = {"Content-Type": "text/xml; charset=utf-8", "SOAPAction": '""'}
_STATES = {"valid": "valid", "notyetvalid": "not_yet_valid", "expired": "expired"}
_SESSION_CHARACTERS = 1024


def call(operation: str, **arguments: str) -> soap.Call:
    path = f"/dc/dcp/ws/v1/{SERVICES[operation]}"
    return soap.Call(operation, path, _HEADERS, soap.SOAP_1_1, NAMESPACE, arguments)


def session(reply: Element) -> str:
    found = values.raw_text(reply, "sessionId")
    if not 0 < len(found) <= _SESSION_CHARACTERS:
        raise Malformed("The reply to Login has no usable sessionId.")
    return found


def product(reply: Element) -> Reading:
    parts = {"firmware": "mainFirmwareVersion", "bundle": "bundleVersion"}
    return Reading(
        protocol="dolby-soap",
        product=values.text(reply, "productName"),
        serial=values.text(reply, "serialNumber"),
        version=values.text(reply, "mainSoftwareVersion"),
        versions=values.versions((name, values.text(reply, part)) for name, part in parts.items()),
    )


def software_parts(reply: Element) -> list[tuple[str, str]]:
    return [
        (values.text(part, "title"), values.text(part, "version"))
        for part in values.every(reply, "softwarePart")
    ]


def certificate_texts(reply: Element) -> list[str]:
    return [each.text for name in ("cert", "chain") for each in values.every(reply, name) if each.text]


def kdms(reply: Element) -> tuple[HeldKdm, ...]:
    listed = values.every(reply, "kdmInfo")
    values.require_few_kdms(listed)
    # A list in a form that we do not know must not pass for an empty one.
    if not listed and "".join(reply.itertext()).strip():
        raise Malformed("The reply to GetKDMListInfo has content, but no kdmInfo.")
    return tuple(
        HeldKdm(
            cpl_id=values.uuid(values.raw_text(each, "cplId")),
            state=_STATES.get(values.text(each, "keyValidity").lower(), ""),
        )
        for each in listed
    )
