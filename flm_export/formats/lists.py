"""What spreadsheets and DCP-o-matic's lists share: limits, the date of an export, and KDM e-mails."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from flm_export.formats.document import (
    DeliveryMethod,
    EmailDelivery,
    Facility,
)

MOST_SUITES = 99
# In one file. The largest circuit has about 10,000 screens.
MOST_ROWS = 100_000


def write_moment(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%fZ}"


def read_moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else None
    except (ValueError, OverflowError):
        return None


def kdm_emails(facility: Facility) -> list[str]:
    methods = (method for method in facility.delivery_methods if method.purpose == "kdm")
    return list(dict.fromkeys(email.address for method in methods for email in method.emails))


def with_kdm_emails(facility: Facility, addresses: Sequence[str]) -> Facility:
    """Just these addresses. Those that stay keep their names and their places."""
    wanted = {address.lower(): address for address in addresses}
    known = {address.lower() for address in kdm_emails(facility)}
    fresh = tuple(EmailDelivery(address=address) for key, address in wanted.items() if key not in known)
    bare = DeliveryMethod(purpose="kdm")
    for_keys = [method for method in facility.delivery_methods if method.purpose == "kdm"]
    methods = []
    for index, method in enumerate(for_keys or [bare]):
        kept = tuple(email for email in method.emails if email.address.lower() in wanted)
        changed = replace(method, emails=kept if index else kept + fresh)
        if changed != bare or bare in for_keys:
            methods.append(changed)
    return replace(facility, delivery_methods=(*methods, *facility.delivery_methods[len(for_keys) :]))
