"""The two calls that are ever made, and what their replies mean. No I/O."""

from devices.drivers import soap, values
from devices.drivers.reading import Reading
from flmcore.xml import Element

NAMESPACE = "http://services.qubecinema.com/XP/Status/2012-07-01/"
CALLS = {
    operation: soap.Call(
        operation,
        "/services/Status",
        {"Content-Type": "text/xml; charset=utf-8", "SOAPAction": f"{NAMESPACE}IStatusService/{operation}"},
        soap.SOAP_1_1,
        NAMESPACE,
    )
    for operation in ("GetPlayerInfo", "GetDeviceCertificate")
}


def product(reply: Element) -> Reading:
    return Reading(
        protocol="qube",
        product=values.text(reply, "Model"),
        serial=values.text(reply, "SerialNumber"),
        version=values.text(reply, "SoftwareVersion"),
        versions=values.versions([("hardware", values.text(reply, "Version"))]),
    )


def certificate_text(reply: Element) -> str:
    return values.raw_text(reply, "GetDeviceCertificateResult")
