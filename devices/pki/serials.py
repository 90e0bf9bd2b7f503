"""Comparing the serial on a unit's label with the one in its certificate's name."""

from devices.pki.certificates import Certificate
from devices.pki.names import describe_device
from flmcore.text import fold
from flmcore.values import is_placeholder_serial


def serial_key(serial: str | None) -> str:
    """Labels, certificates and spreadsheets differ in leading zeros. Empty for what stands in for a serial."""
    key = " ".join(fold(serial or "").split())
    return "" if is_placeholder_serial(key) else key.lstrip("0").removesuffix(".0")


def serials_in(leaf: Certificate) -> set[str]:
    """As keys. Some labels have the model before the serial."""
    hints = describe_device(leaf)
    serial = serial_key(hints.serial)
    return {serial, serial_key(f"{hints.model}-{hints.serial}")} if serial else set()


def names_another_serial(leaf: Certificate, serial: str | None) -> bool:
    """False where either is unknown."""
    key, named = serial_key(serial), serials_in(leaf)
    return bool(key and named) and key not in named
