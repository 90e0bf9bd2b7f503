from collections.abc import Sequence

from django import template
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from devices.models import Device
from devices.readiness import Problem, Readiness
from flmcore.findings import Severity
from flmhub.pages.navigation import Link
from plumbing.pages import admin_url

register = template.Library()


@register.filter
def page(row: models.Model) -> str:
    return admin_url(row)


@register.filter
def has_warnings(problems: Sequence[Problem]) -> bool:
    return any(problem.severity is Severity.WARNING for problem in problems)


@register.simple_tag
def remedy(problem: Problem, readiness: Readiness, idle_devices: Sequence[Device] | None) -> Link:
    """The place where a finding is mended."""
    code, device = problem.finding.code, problem.device
    facility = readiness.auditorium.facility
    if code.startswith("identity-"):
        return Link(_("See the cinema’s IDs"), reverse("admin:facilities_facility_ids", args=[facility.pk]))
    if device is None and code != "no-security-manager":
        return Link(_("Set the time zone"), f"{admin_url(facility)}#id_time_zone")
    if readiness.suite is None:
        return Link(_("Add a media block"), reverse("admin:add_media_block", args=[readiness.auditorium.pk]))
    if device is None:
        if idle := next((each for each in idle_devices or () if each.is_security_manager), None):
            return Link(_("Put it back in service"), f"{admin_url(idle)}#id_is_active")
        return Link(_("Add a media block"), reverse("admin:replace_media_block", args=[readiness.suite.pk]))
    if problem.is_doubt and code not in ("omb-key-pending", "key-overruled"):
        return Link(_("Check the unit"), reverse("admin:confirm_unit", args=[device.pk]))
    if code.startswith(("omb-", "agent-")):
        label = _("Review the key") if code == "omb-key-pending" else _("See the polls")
        return Link(label, reverse("admin:devices_omb_change", args=[device.pk]))
    if code in ("no-certificate", "key-overruled") or code.startswith(("certificate-", "chain-")):
        return Link(_("Upload a certificate"), admin_url(device, "upload"))
    return Link(_("Open the device"), admin_url(device))
