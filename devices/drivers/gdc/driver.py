"""Reading a GDC server. It may take few clients, so the connection is closed at once."""

import time
from dataclasses import replace
from functools import partial

from devices.drivers.access import Access
from devices.drivers.gdc import codec
from devices.drivers.gdc.codec import Command
from devices.drivers.kdms import describe_each
from devices.drivers.link import Link
from devices.drivers.reading import Reading
from devices.omb.survey import clock_offset
from flmcore.xml import Element


def read(access: Access) -> Reading:
    with Link(access) as link:

        def ask(command: Command, asset: str = "") -> Element:
            decode = partial(codec.decode, most=access.limits.reply_bytes)
            return codec.response(link.exchange(command, codec.request(command, asset), decode), command)

        found = codec.product(ask(Command.SERVER_INFO))
        with access.optional("clock"):
            sent = time.time()
            shown = int(codec.clock(ask(Command.DATE_TIME)).timestamp())
            found = replace(found, clock_offset_seconds=clock_offset(shown, sent, time.time()))
        with access.optional("list of KDMs"):
            ids = codec.kdm_ids(ask(Command.KDM_LIST))
            found = replace(
                found, kdms=describe_each(access, ids, lambda kdm: codec.kdm(ask(Command.KDM, ids[kdm])))
            )
    return found
