"""What a file means for the one device that it is uploaded to: which unit, and what speaks against it."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from devices.models import Device
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.names import DeviceHints, describe_device
from devices.pki.serials import names_another_serial, serials_in
from devices.pki.units import Unit, is_another_make, listed, may_be_of, units_in
from flmcore.findings import Finding, Refused, error, warning

_PROJECTOR_ROLES = {"PR", "LD"}


class SeveralUnits(Refused):
    """Only a person can say which of them the device is."""

    def __init__(self, units: Sequence[Unit], serial: str | None) -> None:
        message = (
            _("The file holds several units, and the serial %(serial)s does not single one out: %(units)s.")
            if serial
            else _("The file holds several units, and the device has no serial to go by: %(units)s.")
        ) % {"serial": serial, "units": listed(units)}
        advice = _("Give the device the serial on its label, or send one unit’s certificates alone.")
        super().__init__(error("certificate-ambiguous", f"{message} {advice}"))
        self.units = units


@dataclass(frozen=True)
class Selection:
    """What a device takes from a file."""

    chains: tuple[Chain, ...]
    left_out: tuple[Unit, ...] = ()

    @property
    def leaf(self) -> Certificate | None:
        """None where the file has only issuers."""
        unit = Unit(self.chains)
        return unit.leaf if unit.leaves else None

    @property
    def findings(self) -> list[Finding]:
        message = _("The file holds other units too, which are left out: %(units)s.")
        return (
            [warning("units-left-out", message % {"units": listed(self.left_out)})] if self.left_out else []
        )


def select_unit(device: Device, chains: Sequence[Chain], chosen: str = "") -> Selection:
    """The only unit that can be the device, or the one whose leaf's fingerprint a person chose."""
    units = units_in(chains)
    if len(units) < 2:
        return Selection(tuple(chains))
    rivals = [unit for unit in units if _has_role(device, unit.leaf)] or units
    if len(rivals) == 1:
        # A unit's lesser leaves, such as its log signer's, may have names that do not show whose they are.
        others = [u for u in units if u not in rivals and (u.leaf.takes_keys or serials_in(u.leaf))]
        theirs = {chain for unit in others for chain in unit.chains}
        return Selection(tuple(chain for chain in chains if chain not in theirs), tuple(others))
    fitting = [unit for unit in rivals if unit.leaf.fingerprint == chosen] or [
        unit for unit in rivals if may_be_of(unit.leaf, label_of(device))
    ]
    if len(fitting) != 1:
        raise SeveralUnits(rivals, device.serial)
    return Selection(fitting[0].chains, tuple(unit for unit in units if unit not in fitting))


def other_unit(device: Device, leaf: Certificate, present: Certificate | None) -> str:
    """Why the leaf seems to be another unit's than the device's, if it does."""
    named = describe_device(leaf)
    if present and present.public_key_thumbprint == leaf.public_key_thumbprint:
        return ""
    if names_another_serial(leaf, device.serial):
        message = _("The certificate is of the serial %(named)s, and the device has %(serial)s.")
        return message % {"named": named.serial, "serial": device.serial}
    if is_another_make(named, label_of(device)) or (
        present and is_another_make(named, describe_device(present))
    ):
        return _("The certificate is of another maker or model than the device.")
    if present and not leaf.is_log_signer and not may_be_of(leaf, label_of(device)):
        return _("The certificate has another key than the one on file, and no serial shows whose it is.")
    return ""


def other_role(device: Device, leaf: Certificate, present: Certificate | None) -> str:
    """Why the leaf is for another job than the device's, if it is."""
    if leaf.is_log_signer and device.is_security_manager:
        return ""
    if not _has_role(device, leaf):
        message = _("The certificate is not for a device of this kind: its roles are %(roles)s.")
        return message % {"roles": ", ".join(leaf.roles) or _("none")}
    if present and present.takes_keys and present.is_audio_processor != leaf.is_audio_processor:
        if leaf.is_audio_processor:
            return _("The certificate is an audio processor’s. Keys made for it cannot show a picture.")
        return _("The certificate is a picture media block’s, and the device is an audio processor.")
    return ""


def _has_role(device: Device, leaf: Certificate) -> bool:
    if device.is_security_manager:
        return leaf.takes_keys
    return device.type not in _PROJECTOR_ROLES or not _PROJECTOR_ROLES.isdisjoint(leaf.roles)


def label_of(device: Device) -> DeviceHints:
    return DeviceHints(device.manufacturer or "", device.model or "", device.serial or "")
