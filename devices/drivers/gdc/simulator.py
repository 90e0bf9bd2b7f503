"""A stand-in SX-3000. Its KDMs have only their IDs and times."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from devices.drivers import values
from devices.drivers.gdc import codec
from devices.drivers.gdc.codec import Command
from devices.drivers.reading import HeldKdm
from devices.drivers.simulator import session
from devices.drivers.simulator.unit import Fault
from devices.drivers.soap import element
from flmcore.xml import write_attributes

DEFAULTS = {"product": "SX-3000", "serial": "A99001", "version": "9.00-build1"}


class Session(session.Session):
    _data = b""

    def feed(self, data: bytes) -> Iterator[tuple[str, bytes]]:
        self._data += data
        while (xml := codec.decode(self._data, session.REQUEST_BYTES, codec.REQUEST_KEY)) is not None:
            self._data = self._data[codec.HEADER_BYTES + len(xml) :]
            request = values.parse(xml, "The request")
            if (name := request.get("cmd", "")) not in list(Command):
                raise session.Forbidden(name)
            yield name, self._reply(Command(name), values.text(request, "asset_uuid"))

    def _reply(self, command: Command, asset: str) -> bytes:
        if self.unit.plays(Fault.OVERSIZED, command):
            return codec.REPLY_KEY + b"\xff\xff\xff"
        content = None if self.unit.plays(Fault.FAILURE, command) else self._answer(command, asset)
        status, content = ("ERROR", element("error", "Failed")) if content is None else ("OK", content)
        doctype = session.DOCTYPE if self.unit.plays(Fault.DOCTYPE, command) else ""
        return codec.encode(
            codec.REPLY_KEY, f'{doctype}<response status="{status}" version="2.2">{content}</response>'
        )

    def _answer(self, command: Command, asset: str) -> str | None:
        unit = self.unit
        held = {kdm.message_id.urn: kdm for kdm in unit.kdms if kdm.message_id}
        match command:
            case Command.SERVER_INFO:
                parts = write_attributes(
                    [("os", "OS-2.0.1"), ("software", unit.version), ("firmware", "1.0")]
                )
                return f"{element('model', unit.product)}{element('serial', unit.serial)}<version{parts}/>"
            case Command.DATE_TIME:
                now = datetime.now(UTC) + timedelta(seconds=unit.clock_offset)
                return element("iso_date_time", now.isoformat(timespec="seconds"))
            case Command.KDM_LIST:
                return "".join(element("asset_uuid", each) for each in held)
            case Command.KDM:
                return element("response_text", f"\n  {_kdm(held[asset])}\n") if asset in held else None


def _kdm(kdm: HeldKdm) -> str:
    assert kdm.message_id and kdm.cpl_id and kdm.not_before and kdm.not_after
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM"><AuthenticatedPublic>
<MessageId>{kdm.message_id.urn}</MessageId>
<RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
<CompositionPlaylistId>{kdm.cpl_id.urn}</CompositionPlaylistId>
<ContentKeysNotValidBefore>{kdm.not_before.isoformat()}</ContentKeysNotValidBefore>
<ContentKeysNotValidAfter>{kdm.not_after.isoformat()}</ContentKeysNotValidAfter>
</KDMRequiredExtensions></RequiredExtensions></AuthenticatedPublic></DCinemaSecurityMessage>"""
