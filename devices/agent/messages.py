"""What a hub and its agent say to each other."""

from dataclasses import dataclass, fields
from typing import Any, Self

from devices.drivers.reading_json import MOST_JSON_BYTES

# With an interval of at least a minute, this also bounds what a hub can make of an agent: it is no scanner.
MOST_DEVICES = 250
MOST_ERROR_CHARACTERS = 1000
MOST_REPORT_BYTES = MOST_JSON_BYTES + 16 * 1024


@dataclass(frozen=True)
class Order:
    """To read one device: at once whenever any of this changes, and then at the interval."""

    device: str
    protocol: str
    host: str
    port: int
    interval_minutes: int
    address_stamp: str  # changes with the address, so that the hub knows a report of an earlier one
    request_stamp: str  # changes with each "Poll now"

    @classmethod
    def from_json(cls, data: Any) -> Self:
        for field in fields(cls):
            value = data[field.name]
            if type(value) is not field.type or len(str(value)) > 253 or not str(value).isprintable():
                raise ValueError(f"{field.name} is not valid")
        if not (0 < data["port"] <= 0xFFFF and 0 < data["interval_minutes"] < 2**31):
            raise ValueError("a port or an interval is out of range")
        return cls(**{field.name: data[field.name] for field in fields(cls)})


@dataclass(frozen=True)
class Orders:
    time: float  # the hub's, in seconds since 1970
    last_report: int  # the highest number that the hub has had
    devices: tuple[Order, ...]

    @classmethod
    def from_json(cls, data: Any) -> Self:
        """Raises ValueError."""
        try:
            if not (0 <= data["time"] < 2**40 and 0 <= data["last_report"] <= 2**53):
                raise ValueError("the time or the number is out of range")
            if len(data["devices"]) > MOST_DEVICES:
                raise ValueError(f"it names more than {MOST_DEVICES} devices")
            return cls(data["time"], int(data["last_report"]), tuple(map(Order.from_json, data["devices"])))
        except (KeyError, TypeError) as fault:
            raise ValueError("a part is missing, or of the wrong kind") from fault


@dataclass(frozen=True, kw_only=True)
class Report:
    """One reading, or why there is none."""

    number: int = 0  # rises with each of an agent's reports; the spool gives it
    device: str
    address_stamp: str
    at: float  # by the hub's clock
    reading: dict[str, Any] | None = None  # see `devices.drivers.reading_json`
    error_code: str = ""
    error: str = ""

    @property
    def unit(self) -> tuple[object, ...] | None:
        """What says which unit answered. None if none did."""
        if self.reading is None:
            return None
        told = (self.reading[name] for name in ("sm_certificate", "log_signer_certificate", "serial"))
        return (self.address_stamp, *told)
