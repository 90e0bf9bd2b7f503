"""The HTTP and the envelopes that the SOAP simulators share."""

from abc import abstractmethod
from collections.abc import Iterator

import h11

from devices.drivers import soap
from devices.drivers.simulator.session import DOCTYPE, REQUEST_BYTES, Forbidden, Session
from devices.drivers.simulator.unit import Fault, Unit
from flmcore.xml import Element, local_name, namespace_of


class SoapSession(Session):
    version = soap.SOAP_1_1

    def __init__(self, unit: Unit) -> None:
        super().__init__(unit)
        self._http = h11.Connection(h11.SERVER)

    @abstractmethod
    def expected(self, operation: str) -> soap.Call | None:
        """How this operation must be called, if at all."""

    @abstractmethod
    def respond(self, operation: str, request: Element) -> str:
        """The content of the reply's body."""

    def fault(self, reason: str) -> str:
        if self.version == soap.SOAP_1_2:
            return f"<e:Fault><e:Reason>{soap.element('e:Text', reason)}</e:Reason></e:Fault>"
        return f"<e:Fault><faultcode>e:Server</faultcode>{soap.element('faultstring', reason)}</e:Fault>"

    def feed(self, data: bytes) -> Iterator[tuple[str, bytes]]:
        self._http.receive_data(data)
        try:
            while isinstance(event := self._http.next_event(), h11.Event):
                if isinstance(event, h11.Request):
                    self._request, self._body = event, b""
                elif isinstance(event, h11.Data):
                    self._body = (self._body + event.data)[:REQUEST_BYTES]
                else:
                    self.is_over = self._http.their_state is h11.MUST_CLOSE
                    self._http = h11.Connection(h11.SERVER)
                    yield self._answer()
        except h11.RemoteProtocolError as fault:
            raise Forbidden("not HTTP") from fault

    def _answer(self) -> tuple[str, bytes]:
        request = soap.content_of(self._body, "The request")
        name, unit = local_name(request), self.unit
        call = self.expected(name)
        sent = (self._request.method, self._request.target.decode(), namespace_of(request))
        if call is None or sent != (b"POST", call.path, call.namespace):
            raise Forbidden(name)
        if unit.plays(Fault.OVERSIZED, name):
            return name, self._head(200, 2**40)
        if unit.plays(Fault.REDIRECT, name):
            return name, self._head(307, 0, "Location: /elsewhere\r\n")
        content = (
            self.fault("Internal error") if unit.plays(Fault.FAILURE, name) else self.respond(name, request)
        )
        body = soap.envelope(self.version, content)
        if unit.plays(Fault.WEB_PAGE, name):
            body = b"<html><body>Please try later.</body></html>"
        if unit.plays(Fault.DOCTYPE, name):
            body = body.replace(b"?>", f"?>{DOCTYPE}".encode(), 1)
        return name, self._head(500 if content.startswith("<e:Fault>") else 200, len(body)) + body

    def _head(self, status: int, length: int, more: str = "") -> bytes:
        kind = "application/soap+xml" if self.version == soap.SOAP_1_2 else "text/xml"
        more += "Connection: close\r\n" if self.is_over else ""
        return (
            f"HTTP/1.1 {status} \r\nContent-Type: {kind}\r\nContent-Length: {length}\r\n{more}\r\n".encode()
        )
