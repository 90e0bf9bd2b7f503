"""SOAP calls over HTTP. No redirect is followed, and no login reaches a message or a transcript."""

import re
import time
from contextlib import suppress
from dataclasses import replace
from typing import Self

import h11

from devices.drivers import soap
from devices.drivers.access import Access
from devices.drivers.errors import Busy, Declined, LoginRefused, Malformed, ReadFailed
from devices.drivers.link import Link
from devices.omb.console.values import Endpoint
from devices.omb.labels import label
from flmcore.text import MASK
from flmcore.xml import Element, escape, local_name

# A login left open takes up one of the device's few places, so logging out may go this far past the deadline.
LOGOUT_SECONDS = 2.0


class SoapClient:
    def __init__(self, access: Access, *, tls: bool = False, one_connection: bool = False) -> None:
        self._access, self._one_connection = access, one_connection
        self._link = Link(access, tls=tls)
        self._cookies: dict[bytes, bytes] = {}
        self._secrets = {access.login.user, access.login.password}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._link.close()

    def call(self, call: soap.Call) -> Element:
        """The operation's response."""
        name = call.operation
        self._secrets.add(call.arguments.get("sessionId", ""))
        masked = replace(call, arguments=dict.fromkeys(call.arguments, MASK))
        self._access.record("sent", f"POST {call.path}\n".encode() + masked.body())
        status, body = self._post(call)
        self._record(name, status, body)
        if status in (401, 403):
            raise LoginRefused(f"The device answered {name} with HTTP {status}.")
        if status == 503:
            raise Busy(f"The device was too busy for {name}.")
        if status not in (200, 400, 500):  # SOAP's faults come with the last two
            raise Malformed(f"The device answered {name} with HTTP {status}.")
        content = soap.content_of(body, f"The reply to {name}")
        if (reason := soap.fault_in(content)) is not None:
            raise soap.SoapFault(name, reason, shown=label(self._without_secrets(reason)))
        if status != 200:
            raise Declined(f"The device answered {name} with HTTP {status}.")
        if local_name(content) != f"{name}Response":
            raise Malformed(f"The device answered {name} with {label(local_name(content))}.")
        return content

    def log_out(self, call: soap.Call) -> None:
        self._access.deadline = time.monotonic() + min(LOGOUT_SECONDS, self._access.limits.reply)
        with suppress(ReadFailed):
            self.call(call)

    def _post(self, call: soap.Call) -> tuple[int, bytes]:
        http, body = h11.Connection(h11.CLIENT), call.body()
        host = Endpoint(self._access.address.partition("%")[0], self._access.port)
        headers = {"Host": str(host), "Content-Length": str(len(body)), **call.headers}
        if not self._one_connection:
            headers["Connection"] = "close"
        if self._cookies:
            headers["Cookie"] = b"; ".join(self._cookies.values()).decode()
        head = http.send(h11.Request(method="POST", target=call.path, headers=list(headers.items())))
        try:
            self._link.send(call.operation, head + http.send(h11.Data(body)) + http.send(h11.EndOfMessage()))
            return self._reply(http, call.operation)
        except h11.RemoteProtocolError:
            # Its words quote the reply, which may hold a session.
            raise Malformed(f"The reply to {call.operation} is cut short, or is not HTTP.") from None
        finally:
            if (http.our_state, http.their_state) != (h11.DONE, h11.DONE):
                self._link.close()

    def _reply(self, http: h11.Connection, name: str) -> tuple[int, bytes]:
        status, body, most = 0, bytearray(), self._access.limits.reply_bytes
        while not isinstance(event := http.next_event(), h11.EndOfMessage):
            if event is h11.NEED_DATA:
                http.receive_data(self._link.receive(name))
            elif isinstance(event, h11.Data):
                body += event.data
            elif isinstance(event, h11.Response):
                status = event.status_code
                for header, value in event.headers:
                    if header == b"content-length" and int(value) > most:
                        raise Malformed(
                            f"The reply to {name} claims {int(value):,} bytes, and the limit is {most:,}."
                        )
                    if header == b"set-cookie" and (cookie := re.match(rb"([\w.-]+)=([!-:<-~]+)", value)):
                        self._cookies[cookie[1]] = cookie[0]
                        self._secrets.add(cookie[2].decode())
            elif not isinstance(event, h11.InformationalResponse):
                raise Malformed(f"The reply to {name} is not HTTP.")
        return status, bytes(body)

    def _record(self, name: str, status: int, body: bytes) -> None:
        if not self._access.transcript:
            return
        text = _shape_of(body) if name == "Login" else self._without_secrets(body.decode(errors="replace"))
        self._access.record("received", f"HTTP {status}\n{text.replace(chr(0xFFFD), '?')}".encode())

    def _without_secrets(self, text: str) -> str:
        spellings = {
            spelling
            for secret in self._secrets - {""}
            for spelling in (
                secret,
                escape(secret),
                escape(secret).replace('"', "&quot;").replace("'", "&apos;"),
            )
        }
        for spelling in sorted(spellings, key=len, reverse=True):
            text = text.replace(spelling, MASK)
        return text


def _shape_of(body: bytes) -> str:
    """Only the names of the elements: a session could be anywhere in the reply to a login."""
    try:
        content = soap.content_of(body, "It")
    except Malformed as fault:
        return f"({len(body)} bytes. {fault.what})"
    return f"(its elements: {', '.join(map(local_name, content.iter('*')))})"
