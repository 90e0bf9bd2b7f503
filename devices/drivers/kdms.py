"""For servers that list their KDMs by ID, and describe one at a time."""

from collections.abc import Callable, Iterable
from uuid import UUID

from devices.drivers.access import Access
from devices.drivers.errors import Busy, ReadFailed, Unreachable
from devices.drivers.reading import HeldKdm

# A server that fails so often in a row does not know the request.
_FAILURES_IN_A_ROW = 5


def describe_each(
    access: Access, ids: Iterable[UUID], describe: Callable[[UUID], HeldKdm]
) -> tuple[HeldKdm, ...]:
    """One for each ID. Where the server or the time fails, only the ID is known."""
    held = {kdm_id: HeldKdm(message_id=kdm_id) for kdm_id in ids}
    cause, failures = "", 0
    for kdm_id in held:
        try:
            held[kdm_id], failures = describe(kdm_id), 0
        except ReadFailed as fault:
            cause, failures = fault.what, failures + 1
            if isinstance(fault, Unreachable | Busy) or failures == _FAILURES_IN_A_ROW:
                break
    if cause:
        unread = sum(kdm.cpl_id is None for kdm in held.values())
        access.note(f"Of {unread} of {len(held)} KDMs only the ID is known: {cause}")
    return tuple(held.values())
