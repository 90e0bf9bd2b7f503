"""Why a KDM that has no error may still not play. A screen that rests on one is in doubt."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from devices.readiness import Readiness
from flm_export.formats.kdm import ASSUME_TRUST
from kdms.register.fit import Fit

_PROJECTORS = {"PR", "LD"}
_BY_WARNING = {
    "kdm-other-leaf": gettext_lazy("The KDM is not for the unit’s certificate that keys are made for."),
    "kdm-time-without-offset": gettext_lazy("The KDM’s times have no offset, so it may open hours out."),
    "kdm-issued-outside-signer": gettext_lazy("The KDM was issued when its signer’s chain was not valid."),
}


def caveat_of(fit: Fit, others: Sequence[Fit], screen: Readiness) -> str:
    """Empty if there is none. `others` are the suite's."""
    if code := next((code for code in fit.warnings if code in _BY_WARNING), None):
        return f"{_BY_WARNING[code]} {_('Have it tested, or make another.')}"
    if any(_displaces(other, fit) for other in others):
        return _("Two KDMs have one MessageId, and a server may keep only one. Give each its own.")
    if not _list_can_be_checked(fit, screen):
        return _(
            "The KDM lists the devices that it trusts, and the projector’s certificate is not on file. "
            "Ask the cinema for it, or make a KDM that assumes trust."
        )
    return ""


def _displaces(other: Fit, fit: Fit) -> bool:
    """The same KDM may have been filed by both distributor and exhibitor, which is no clash."""
    return (
        other.plays
        and (other.message_id, other.device) == (fit.message_id, fit.device)
        and (other.cpl_id, other.not_before, other.not_after) != (fit.cpl_id, fit.not_before, fit.not_after)
    )


def _list_can_be_checked(fit: Fit, screen: Readiness) -> bool:
    listed = set(fit.device_thumbprints or ()) - {ASSUME_TRUST}
    if not (listed and screen.recipient and screen.recipient.device.pk == fit.device):
        return True
    if projectors := [member for member in screen.trusted_devices if member.device.type in _PROJECTORS]:
        return all(member.certificate_thumbprint for member in projectors)
    return listed <= {member.certificate_thumbprint for member in screen.members}
