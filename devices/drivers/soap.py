"""SOAP envelopes, with no I/O."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from devices.drivers import values
from devices.drivers.errors import Declined, Malformed
from flmcore.xml import Element, escape, local_name

SOAP_1_1 = "http://schemas.xmlsoap.org/soap/envelope/"
SOAP_1_2 = "http://www.w3.org/2003/05/soap-envelope"


@dataclass(frozen=True)
class Call:
    operation: str
    path: str
    headers: Mapping[str, str]
    version: str
    namespace: str
    arguments: Mapping[str, str] = field(default_factory=dict, repr=False)
    qualified: bool = False  # whether the arguments are in the namespace too

    def body(self) -> bytes:
        prefix = "d:" if self.qualified else ""
        inner = "".join(element(prefix + name, value) for name, value in self.arguments.items())
        return envelope(
            self.version, f'<d:{self.operation} xmlns:d="{self.namespace}">{inner}</d:{self.operation}>'
        )


class SoapFault(Declined):
    def __init__(self, operation: str, reason: str, shown: str) -> None:
        super().__init__(f"The device answered {operation} with the fault “{shown}”.")
        self.reason = reason  # may quote the login


def element(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"


def envelope(version: str, content: str) -> bytes:
    declaration = '<?xml version="1.0" encoding="UTF-8"?>'
    return f'{declaration}<e:Envelope xmlns:e="{version}"><e:Body>{content}</e:Body></e:Envelope>'.encode()


def content_of(data: bytes, what: str) -> Element:
    """The one element in the body."""
    root = values.parse(data, what)
    content = root.find("{*}Body/*")
    if local_name(root) != "Envelope" or content is None:
        raise Malformed(f"{what} is not SOAP.")
    return content


def fault_in(content: Element) -> str | None:
    return values.raw_text(content, "faultstring", "Text") if local_name(content) == "Fault" else None
