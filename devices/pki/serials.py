"""Comparing the serial on a unit's label with the one in its certificate's name."""

import re

from devices.pki.certificates import Certificate
from devices.pki.names import DeviceHints, describe_device
from flmcore.text import fold
from flmcore.values import is_placeholder_serial

# As a label has it before the number.
_CAPTION = re.compile(r"\A(s/n[ :#.]*|(sn|serial)[ :#.]+|# ?)")


def serial_key(serial: str | None) -> str:
    """Labels, certificates and spreadsheets differ in leading zeros. Empty for what stands in for a serial."""
    key = _CAPTION.sub("", " ".join(fold(serial or "").split()))
    return "" if is_placeholder_serial(key) else key.lstrip("0").removesuffix(".0")


def serials_in(leaf: Certificate) -> set[str]:
    """As keys: each way in which people write the serial that the leaf names."""
    hints = describe_device(leaf)
    if not serial_key(hints.serial):
        return set()
    # Some labels have the model before the serial, and what was taken for the model's end may be the serial's start.
    spellings, model = {hints.serial, short_serial(hints) or hints.serial}, hints.model.split("-")
    spellings |= {"-".join([*model[at:], spelling]) for spelling in spellings for at in range(len(model))}
    if hints.model == "CAT745":
        spellings.add(f"H{short_serial(hints)}")
    return {serial_key(spelling) for spelling in spellings} - {""}


def short_serial(hints: DeviceHints) -> str:
    """The part that the maker's downloads go by. It tells units apart only within one model."""
    if hints.manufacturer == "Qube" and "-" in hints.serial:
        return hints.serial.partition("-")[0]
    return hints.serial[1:].lstrip("0") if hints.model in ("CAT745", "CP850") else ""


def names_another_serial(leaf: Certificate, serial: str | None) -> bool:
    """False where either is unknown."""
    key, named = serial_key(serial), serials_in(leaf)
    return bool(key and named) and key not in named
