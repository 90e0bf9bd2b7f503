"""The three calls that are ever made, and what their replies mean. No I/O."""

import re

from devices.drivers import soap, values
from devices.drivers.errors import Declined, LoginRefused, Malformed
from devices.drivers.reading import Reading
from flmcore.xml import Element

NAMESPACE = "http://www.barco.com/sms/sms_1"
HEADERS = {
    operation: {"Content-Type": f'application/soap+xml; charset=utf-8; action="{NAMESPACE}/{operation}"'}
    for operation in ("Login", "GetProductInformation", "Logout")
}


def call(operation: str, **arguments: str) -> soap.Call:
    return soap.Call(operation, "/", HEADERS[operation], soap.SOAP_1_2, NAMESPACE, arguments, qualified=True)


def require_success(operation: str, reply: Element) -> None:
    result = values.raw_text(reply, f"{operation}Result")
    if not re.fullmatch("-?[0-9]{1,10}", result):
        raise Malformed(f"The reply to {operation} has no result.")
    if int(result):
        kind = LoginRefused if operation == "Login" else Declined
        raise kind(f"The device answered {operation} with the error {result}.")


def product(reply: Element) -> Reading:
    require_success("GetProductInformation", reply)
    return Reading(
        protocol="barco",
        product=values.text(reply, "ProductName", "Model"),
        serial=values.text(reply, "SerialNumber"),
        version=values.text(reply, "Version"),
    )
