from typing import Any

from django import template

from accounts.actors import actor_of
from accounts.admin.base import may_change
from devices.models import Device, Omb
from devices.polling.findings import findings_of, sighting_of

register = template.Library()


@register.inclusion_tag("admin/devices/omb/panel.html", takes_context=True)
def omb_panel(context: template.Context, device: Device) -> dict[str, Any]:
    """How the device's polls go, or the way to start them. A distributor gets nothing."""
    actor = actor_of(context["request"])
    omb = Omb.objects.visible_to(actor).select_related("last_poll").filter(device=device).first()
    may_edit = not device.retired_at and may_change(actor, device)
    return {
        "device": device,
        "omb": omb,
        "sighting": omb and sighting_of(device),
        "may_edit": may_edit,
        "findings": list(findings_of(omb)) if omb else [],
    }
