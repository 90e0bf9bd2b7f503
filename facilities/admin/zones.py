"""The cinema's form proposes a time zone from the address as it is typed, and warns of one that does not fit."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, JsonResponse
from django.urls import URLPattern, reverse
from django.utils.translation import gettext as _

from facilities.admin.base import InventoryAdmin
from facilities.models import Facility
from facilities.zones import place_of
from flmcore.zones import propose_zones, zone_findings


class ZoneAdvice(InventoryAdmin[Facility]):
    class Media:
        js = ["flmhub/zones.js"]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("zones/", self.zones_view, "zones"), *super().get_urls()]

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> Any:
        if field := context["adminform"].form.fields.get("time_zone"):
            field.widget.attrs["data-advice"] = reverse("admin:facilities_facility_zones")
        return super().render_change_form(request, context, *args, **kwargs)

    def zones_view(self, request: HttpRequest) -> JsonResponse:
        zone, *place = (request.GET.get(name, "")[:100] for name in ("zone", "country", "province", "city"))
        findings = zone_findings(zone, *place)
        proposed = propose_zones(*place) if findings or not zone else []
        return JsonResponse(
            {
                "warnings": [finding.message for finding in findings],
                "offers": [{"zone": name, "label": _("Use %(zone)s") % {"zone": name}} for name in proposed],
            }
        )

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        zone, place = form.instance.time_zone, place_of(form.instance)
        for finding in zone_findings(zone, *place):
            messages.warning(request, finding.message)
        if not zone and (proposed := propose_zones(*place)):
            message = _("The cinema has no time zone. By its address it is in %(zones)s.")
            messages.warning(request, message % {"zones": _(" or ").join(proposed)})
