"""A reading as an agent sends it. The hub trusts none of it: every value is checked, and every list bounded."""

import base64
from collections.abc import Callable, Mapping
from dataclasses import fields
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from devices.drivers import reading
from devices.drivers.protocols import PROTOCOLS
from devices.drivers.reading import HeldKdm, Reading
from devices.omb.labels import LABEL_CHARACTERS, label
from devices.pki.certificates import CERTIFICATE_BYTES, readable
from flmcore import limits
from flmcore.findings import Refused, error

# No reading is longer as JSON, so a request's body can be bounded before it is parsed.
MOST_JSON_BYTES = 3 * limits.MIB

_Check = Callable[[Any], Any]


def to_json(found: Reading) -> dict[str, Any]:
    return {field.name: _plain(getattr(found, field.name)) for field in fields(found)}


def from_json(data: object) -> Reading:
    """From what `json.loads` gives. Raises Refused, naming the place."""
    found: Reading = _within("reading", _READING, data)
    if not (found.serial or found.sm_certificate):
        raise Refused(error("reading-invalid", "It has neither a serial nor a certificate.", "reading"))
    return found


def _plain(value: object) -> object:
    match value:
        case HeldKdm():
            return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
        case tuple():
            return [_plain(item) for item in value]
        case bytes():
            return base64.b64encode(value).decode()
        case datetime():
            return value.isoformat()
        case UUID():
            return value.urn
    return value


def _within(place: str, check: _Check, value: object) -> Any:
    try:
        return check(value)
    except (ValueError, OverflowError) as fault:
        raise Refused(error("reading-invalid", f"This is not valid: {fault}.", place)) from fault
    except Refused as refusal:
        raise refusal.within(place) from refusal


def _require(holds: object, wanted: str) -> None:
    if not holds:
        raise ValueError(f"expected {wanted}")


def _line(value: Any, longest: int = LABEL_CHARACTERS) -> Any:
    fits = isinstance(value, str) and len(value) <= longest and label(value, longest) == value
    _require(fits, f"one line of at most {longest} printable characters")
    return value


def _flag(value: Any) -> Any:
    _require(isinstance(value, bool), "true or false")
    return value


def _integer(value: Any) -> Any:
    _require(type(value) is int and abs(value) <= limits.INTEGER, "a whole number of at most 64 bits")
    return value


def _time(value: Any) -> datetime:
    moment = datetime.fromisoformat(_line(value))
    _require(moment.tzinfo, "a time with its offset")
    return moment.astimezone(UTC)


def _uuid(value: Any) -> UUID:
    return UUID(_line(value))


def _certificate(value: Any) -> bytes:
    _require(isinstance(value, str) and len(value) <= 2 * CERTIFICATE_BYTES, "a certificate in base64")
    der = base64.b64decode(value, validate=True)
    _require(readable(der), "a certificate")
    return der


def _pair(value: Any) -> tuple[str, str]:
    _require(isinstance(value, list) and len(value) == 2, "a name and a version")
    return _line(value[0]), _line(value[1])


def _one_of(*choices: str) -> _Check:
    def check(value: Any) -> Any:
        _require(value in choices, f"one of {', '.join(map(repr, choices))}")
        return value

    return check


def _or_null(check: _Check) -> _Check:
    return lambda value: None if value is None else check(value)


def _list_of(item: _Check, most: int) -> _Check:
    def check(value: Any) -> tuple[Any, ...]:
        _require(isinstance(value, list) and len(value) <= most, f"a list of at most {most}")
        return tuple(_within(f"item {number}", item, each) for number, each in enumerate(value, 1))

    return check


def _record(kind: type, checks: Mapping[str, _Check]) -> _Check:
    def check(value: Any) -> Any:
        _require(isinstance(value, dict), "an object")
        if odd := sorted(value.keys() ^ checks.keys()):
            raise ValueError(f"{label(odd[0], 40)!r} is {'missing' if odd[0] in checks else 'unknown'}")
        return kind(**{name: _within(name, each, value[name]) for name, each in checks.items()})

    return check


_KDM = _record(
    HeldKdm,
    {
        "message_id": _or_null(_uuid),
        "cpl_id": _or_null(_uuid),
        "not_before": _or_null(_time),
        "not_after": _or_null(_time),
        "state": _one_of(*reading.KDM_STATES),
    },
)
_READING = _record(
    Reading,
    {
        "protocol": _one_of(*PROTOCOLS),
        "at": _time,
        "product": _line,
        "serial": _line,
        "version": _line,
        "versions": _list_of(_pair, reading.MOST_VERSIONS),
        "sm_certificate": _or_null(_certificate),
        "log_signer_certificate": _or_null(_certificate),
        "other_certificates": _list_of(_certificate, reading.MOST_OTHER_CERTIFICATES),
        "clock_offset_seconds": _or_null(_integer),
        "kdms": _or_null(_list_of(_KDM, reading.MOST_KDMS)),
        "notes": _list_of(lambda value: _line(value, reading.NOTE_CHARACTERS), reading.MOST_NOTES),
        "status": lambda value: _line(value, 32),
        "essence_codings": _list_of(lambda value: _line(value, 64), reading.MOST_ESSENCE_CODINGS),
        "delinquency_time": _or_null(_time),
        "is_delinquent": _flag,
        "tls_version": lambda value: _line(value, 16),
    },
)
