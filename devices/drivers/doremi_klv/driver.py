"""Reading a Doremi or Dolby server over KLV."""

import itertools
import time
from contextlib import suppress
from dataclasses import replace
from functools import partial

from devices.drivers.access import Access
from devices.drivers.doremi_klv import codec
from devices.drivers.doremi_klv.codec import Request
from devices.drivers.errors import Busy, Malformed
from devices.drivers.kdms import describe_each
from devices.drivers.link import Link
from devices.drivers.reading import Reading


def read(access: Access) -> Reading:
    with Link(access) as link:
        ask = _Asker(access, link)
        found = codec.product(ask(Request.GetProductInfo))
        with access.optional("API version"):
            api = codec.api_version(ask(Request.GetAPIProtocolVersion))
            found = replace(found, versions=(*found.versions, ("API", api)))
        with access.optional("list of KDMs"):
            ids = codec.kdm_ids(ask(Request.GetKDMList))
            kdms = describe_each(access, ids, lambda kdm: codec.kdm(ask(Request.GetKDMInfo, kdm.bytes), kdm))
            found = replace(found, kdms=kdms)
    return found


class _Asker:
    def __init__(self, access: Access, link: Link) -> None:
        self._access, self._link = access, link
        self._request_ids = itertools.count(1)

    def __call__(self, request: Request, argument: bytes = b"") -> bytes:
        for pause in self._access.limits.busy_pauses():
            if pause and pause >= self._access.time_left():
                break
            time.sleep(pause)
            with suppress(Busy):
                return self._once(request, argument)
        raise Busy(f"The device was too busy for {request.name} each time that it was asked.")

    def _once(self, request: Request, argument: bytes) -> bytes:
        request_id = next(self._request_ids)
        decode = partial(codec.decode, most=self._access.limits.reply_bytes)
        reply = self._link.exchange(request.name, codec.encode(request.value, request_id, argument), decode)
        try:
            return codec.payload_of(reply, request, request_id)
        except Malformed:
            self._link.close()  # it is out of step
            raise
