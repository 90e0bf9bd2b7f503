"""Reading a device in the booth, whatever it speaks. No driver has a command that changes one."""

from devices.drivers.access import Login
from devices.drivers.dispatch import READ_LIMITS, read
from devices.drivers.errors import ReadFailed
from devices.drivers.protocols import DEFAULT_PROTOCOL, PROTOCOLS, Protocol
from devices.drivers.reading import HeldKdm, Reading

__all__ = [
    "DEFAULT_PROTOCOL",
    "PROTOCOLS",
    "READ_LIMITS",
    "HeldKdm",
    "Login",
    "Protocol",
    "ReadFailed",
    "Reading",
    "read",
]
