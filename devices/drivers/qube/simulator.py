"""A stand-in XP-D."""

from devices.drivers import soap
from devices.drivers.qube import codec
from devices.drivers.simulator.soap_session import SoapSession
from devices.drivers.soap import element
from flmcore.xml import Element

DEFAULTS = {"product": "XP-D", "serial": "QXPD-09999-01-20", "version": "3.0.1.12"}


class Session(SoapSession):
    def expected(self, operation: str) -> soap.Call | None:
        return codec.CALLS.get(operation)

    def respond(self, operation: str, request: Element) -> str:
        unit = self.unit
        if operation == "GetPlayerInfo":
            facts = {
                "Make": "Qube",
                "Model": unit.product,
                "SerialNumber": unit.serial,
                "SoftwareVersion": unit.version,
                "Version": "2.0",
            }
            content = "".join(element(*fact) for fact in facts.items())
        else:
            content = unit.sm_chain.certificates[0].pem
        result = f"<{operation}Result>{content}</{operation}Result>"
        return f'<{operation}Response xmlns="{codec.NAMESPACE}">{result}</{operation}Response>'
