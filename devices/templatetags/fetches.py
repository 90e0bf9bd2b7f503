from typing import Any

from django import template
from django.conf import settings

from accounts.actors import actor_of
from devices.fetches.asking import fetchable
from devices.models import Device, Fetch
from devices.readiness import Problem
from devices.repositories import maker_named

register = template.Library()


@register.filter
def wants_certificate(problem: Problem) -> bool:
    codes = ("no-certificate", "certificate-expiring", "certificate-expired")
    return problem.device is not None and problem.finding.code in codes


@register.inclusion_tag("admin/devices/fetch/button.html", takes_context=True)
def fetch_button(context: template.Context, device: Device) -> dict[str, Any]:
    """Nothing unless the operator has turned on the device's maker."""
    maker = maker_named(device.manufacturer or "")
    if not (maker and maker.name in settings.REPOSITORIES):
        return {}
    if not fetchable(actor_of(context["request"])).filter(pk=device.pk).exists():
        return {}
    state = Fetch.objects.filter(device=device).values_list("state", flat=True).first()
    return {"device": device, "state": state}
