"""Whether a recipient's keys have reached its server. No database is asked."""

from collections.abc import Sequence
from dataclasses import replace

from accounts.actors import Actor
from kdms.bookings.keys import Coverage, Key, first_gap
from kdms.models import ListedKdm
from kdms.register.fit import Fit
from kdms.register.servers import OnServer, Server, absence, serving
from kdms.windows import Span


def with_arrival(key: Key, filed: Sequence[Fit], in_room: Sequence[Server], span: Span, actor: Actor) -> Key:
    """`filed` is all that the actor sees for the suite, the stale and the broken too."""
    servers = serving(in_room, key.recipient.device.suite_id, is_audio=key.recipient.is_audio_processor)
    if not servers or (actor.is_distributor and key.coverage is not Coverage.COVERED):
        return key
    on_server = _judge(key, filed, servers, span, sees_all=not actor.is_distributor)
    return replace(key, on_server=on_server, server_read_at=min(server.at for server in servers))


def _judge(
    key: Key, filed: Sequence[Fit], servers: Sequence[Server], span: Span, *, sees_all: bool
) -> OnServer:
    held = [fit for fit in key.usable if any(server.holds(fit.message_id, fit.cpl_id) for server in servers)]
    # Of a good KDM and a stale one with one MessageId, the server may have either.
    spoilt = {fit.message_id for fit in filed if fit not in key.usable and fit.cpl_id == key.cpl_id}
    if not first_gap([fit for fit in held if fit.message_id not in spoilt], span.not_before, span.not_after):
        return OnServer.YES
    if not first_gap(held, span.not_before, span.not_after):
        return OnServer.UNVERIFIED
    known = {fit.message_id for fit in filed} - {""}
    others = (kdm for server in servers for kdm in server.kdms if kdm.message_id not in known)
    if sees_all and any(kdm.cpl_id == key.cpl_id and _may_open(kdm, span) for kdm in others):
        return OnServer.UNVERIFIED
    return absence(servers)


def _may_open(kdm: ListedKdm, span: Span) -> bool:
    opens, closes = kdm.not_before or span.not_before, kdm.not_after or span.not_after
    return opens <= span.not_after and span.not_before <= closes
