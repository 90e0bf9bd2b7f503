"""Frames, the four commands that are ever sent, and what their replies mean. No I/O."""

from datetime import datetime
from enum import StrEnum
from uuid import UUID

from devices.drivers import values
from devices.drivers.errors import Declined, Malformed
from devices.drivers.reading import HeldKdm, Reading
from flmcore.xml import Element, escape, local_name

REQUEST_KEY = bytes.fromhex("060e2b34 02050101 0f150110 00000000 83")
REPLY_KEY = bytes.fromhex("060e2b34 02050101 0f150111 00000000 83")
HEADER_BYTES = len(REPLY_KEY) + 3


class Command(StrEnum):
    SERVER_INFO = "GET_SERVER_INFO"
    DATE_TIME = "GET_DATE_TIME"
    KDM_LIST = "GET_KDM_LIST"
    KDM = "GET_KDM"


def encode(key: bytes, xml: str) -> bytes:
    data = f'<?xml version="1.0" encoding="UTF-8"?>{xml}'.encode()
    return key + len(data).to_bytes(3) + data


def request(command: Command, asset: str = "") -> bytes:
    child = f"<asset_uuid>{escape(asset)}</asset_uuid>" if asset else ""
    return encode(REQUEST_KEY, f'<command version="2.2" cmd="{command}">{child}</command>')


def decode(data: bytes, most: int, key: bytes = REPLY_KEY) -> bytes | None:
    """The XML of the first frame, or None until it is whole."""
    if not key.startswith(data[: len(key)]):
        raise Malformed("The reply does not begin with GDC’s key.")
    if len(data) < HEADER_BYTES:
        return None
    if (length := int.from_bytes(data[len(key) : HEADER_BYTES])) > most:
        raise Malformed(f"The reply claims {length:,} bytes, and the limit is {most:,}.")
    return data[HEADER_BYTES : HEADER_BYTES + length] if len(data) >= HEADER_BYTES + length else None


def response(xml: bytes, command: Command) -> Element:
    root = values.parse(xml.rstrip(b"\0"), f"The reply to {command}")
    if local_name(root) != "response" or root.get("status") not in ("OK", "ERROR"):
        raise Malformed(f"The reply to {command} is not a response with a status.")
    if root.get("status") == "ERROR":
        raise Declined(f"The device answered {command} with the error “{values.text(root, 'error')}”.")
    return root


def product(reply: Element) -> Reading:
    """Two forms are described: attributes of `version`, and elements of their own."""
    attributes = {name: value for each in values.every(reply, "version")[:1] for name, value in each.items()}
    parts = ("software", "firmware", "os")
    found = dict(values.versions((p, attributes.get(p) or values.text(reply, f"{p}_version")) for p in parts))
    return Reading(
        protocol="gdc",
        product=values.text(reply, "model"),
        serial=values.text(reply, "serial", "serial_number"),
        version=found.pop("software", ""),
        versions=tuple(found.items()),
    )


def clock(reply: Element) -> datetime:
    written = values.text(reply, "iso_date_time", "datetime")
    if (found := values.moment(written)) is None:
        raise Malformed(f"The device’s clock reads {written!r}, which is no time with an offset.")
    return found


def kdm_ids(reply: Element) -> dict[UUID, str]:
    """Each as the server wrote it, which is how it is asked for."""
    listed = [(each.text or "").strip() for each in values.every(reply, "asset_uuid")]
    values.require_few_kdms(listed)
    # A list in a form that we do not know must not pass for an empty one.
    if not listed and "".join(reply.itertext()).strip():
        raise Malformed("The list of KDMs has content, but no asset_uuid.")
    return {values.uuid(written): written for written in listed}


def kdm(reply: Element) -> HeldKdm:
    root = values.parse(values.raw_text(reply, "response_text").encode(), "A KDM")
    return HeldKdm(
        message_id=values.uuid(values.raw_text(root, "MessageId")),
        cpl_id=values.uuid(values.raw_text(root, "CompositionPlaylistId")),
        not_before=values.moment(values.text(root, "ContentKeysNotValidBefore")),
        not_after=values.moment(values.text(root, "ContentKeysNotValidAfter")),
    )
