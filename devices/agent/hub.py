"""Calling the hub. The agent listens on no port, and follows no redirect."""

import json
import ssl
from dataclasses import asdict
from http import HTTPStatus
from importlib.metadata import version
from ipaddress import ip_address
from typing import Any

import httpx

from devices.agent.messages import Orders, Report
from devices.omb.labels import label
from flmcore.findings import Refused, error
from flmcore.limits import MIB

_PATIENCE = httpx.Timeout(30, connect=10)


class HubFailed(Exception):
    """Worth trying again."""


class Rejected(HubFailed):
    """The hub will never take this request."""


class LockedOut(HubFailed):
    pass


class Hub:
    def __init__(self, url: str, credential: str = "") -> None:
        self.url = checked_url(url)
        self._version = version("flmhub")
        self._client = httpx.Client(
            base_url=f"{self.url}/api/v1/agent/",
            headers={"Authorization": f"Bearer {credential}"} if credential else {},
            timeout=_PATIENCE,
            verify=ssl.create_default_context(),  # the machine's own roots, or SSL_CERT_FILE
            trust_env=self.url.startswith("https:"),  # a proxy must not see plain http
        )

    def close(self) -> None:
        self._client.close()

    def enrol(self, code: str) -> dict[str, str]:
        """The agent's `name`, its `organisation` and its `credential`."""
        answer = self._post("enrolment/", {"code": code}, "credential")
        return {name: str(answer.get(name)) for name in ("name", "organisation", "credential")}

    def orders(self) -> Orders:
        try:
            return Orders.from_json(self._post("orders/", {"version": self._version}, "devices"))
        except ValueError as fault:
            raise HubFailed(f"The orders from {self.url} cannot be read: {fault}.") from fault

    def send(self, report: Report) -> None:
        self._post("reports/", asdict(report), "stored")

    def _post(self, route: str, body: object, expected: str) -> dict[str, Any]:
        """Only the hub's own JSON counts: a proxy's page, of whatever status, must not cost a report."""
        try:
            with self._client.stream("POST", route, json=body) as response:
                answer = _json_of(response)
        except httpx.HTTPError as fault:
            hint = " Check this machine’s clock and its trusted roots." if "CERTIFICATE" in str(fault) else ""
            raise HubFailed(f"{self.url} cannot be reached: {fault or 'no answer in time'}.{hint}") from fault
        if response.is_success and expected in answer:
            return answer
        words = (
            " ".join(map(str, each)) if isinstance(each, list) else str(each) for each in answer.values()
        )
        if not (said := label(" ".join(words), 500)) or response.is_success:
            raise HubFailed(f"{self.url} answered {response.status_code}, and not as a hub does.")
        if response.status_code == HTTPStatus.UNAUTHORIZED:
            raise LockedOut(f"{said} Enrol again, with a new code.")
        kind = Rejected if response.status_code == HTTPStatus.BAD_REQUEST else HubFailed
        raise kind(f"{self.url} answered {response.status_code}: {said}")


def checked_url(text: str) -> str:
    try:
        url = httpx.URL(text.strip())
    except httpx.InvalidURL:
        url = httpx.URL()
    is_safe = url.scheme == "https" or (url.scheme == "http" and _is_loopback(url.host))
    if not (is_safe and url.host) or url.userinfo or url.query or url.fragment:
        message = "Give the hub’s address as https://HOST. Plain http is only for a hub on this machine."
        raise Refused(error("agent-hub-address", message))
    return str(url).rstrip("/").removesuffix("/api/v1").removesuffix("/admin")


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _json_of(response: httpx.Response) -> dict[str, Any]:
    """Empty for anything but an object of a sensible size."""
    body = b""
    for piece in response.iter_bytes():
        if len(body := body + piece) > MIB:
            return {}
    try:
        answer = json.loads(body)
    except (ValueError, RecursionError):
        return {}
    return answer if isinstance(answer, dict) else {}
