"""A stand-in ICMP. Its error number is made up."""

from devices.drivers import soap
from devices.drivers.barco import codec
from devices.drivers.simulator.soap_session import SoapSession
from devices.drivers.soap import element
from flmcore.xml import Element

DEFAULTS = {"product": "ICMP", "serial": "9730099001", "version": "1.4.0.1"}


class Session(SoapSession):
    uses_tls = True
    version = soap.SOAP_1_2
    _is_logged_in = False

    def expected(self, operation: str) -> soap.Call | None:
        return codec.call(operation) if operation in codec.HEADERS else None

    def respond(self, operation: str, request: Element) -> str:
        unit, content = self.unit, ""
        if operation == "Login":
            given = (request.findtext(f"{{{codec.NAMESPACE}}}{name}") for name in ("userName", "password"))
            self._is_logged_in = unit.admits(*given)
        elif operation == "GetProductInformation" and self._is_logged_in:
            facts = {"ProductName": unit.product, "SerialNumber": unit.serial, "Version": unit.version}
            content = f"<productInfo>{''.join(element(*fact) for fact in facts.items())}</productInfo>"
        result = element(f"{operation}Result", "0" if self._is_logged_in else "1")
        self._is_logged_in &= operation != "Logout"
        return f'<{operation}Response xmlns="{codec.NAMESPACE}">{result}{content}</{operation}Response>'
