from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from facilities import models
from facilities.admin.base import InventoryAdmin, PartInline, folded
from facilities.models import DeliveryMethod


class EmailInline(PartInline[models.EmailDelivery]):
    model = models.EmailDelivery
    fields = ["address", "name", "position"]


class AddressedInline(PartInline[Any]):
    """A route whose address may hold a password. A reader gets it masked, as an editor's form does."""

    address: str

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return [self.address if self.has_change_permission(request, obj) else "masked", "position"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["masked"]

    @admin.display(description=_("address"))
    def masked(self, route: Any) -> str:
        return str(route)


class NetworkInline(AddressedInline):
    model = models.NetworkDelivery
    address = "url"


class SatelliteInline(AddressedInline):
    model = models.SatelliteDelivery
    address = "provider"


class PhysicalInline(PartInline[models.PhysicalDelivery]):
    model = models.PhysicalDelivery
    fields = ["media_type", "detail", "position"]


class ModemInline(PartInline[models.ModemDelivery]):
    model = models.ModemDelivery
    fields = ["phone_number", "position"]
    classes = ["collapse"]


@admin.register(DeliveryMethod)
class DeliveryMethodAdmin(InventoryAdmin[DeliveryMethod]):
    list_display = ["__str__", "facility"]
    list_select_related = ["facility"]
    autocomplete_fields = ["facility"]
    inlines = [EmailInline, NetworkInline, PhysicalInline, SatelliteInline, ModemInline]
    fieldsets = [
        (None, {"fields": ["facility", "purpose", "tkr"]}),
        folded(_("Order and extensions"), "position", "extensions"),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: DeliveryMethod | None = None) -> Any:
        return ["facility"] if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: DeliveryMethod | None = None) -> bool:
        return self.has_change_permission(request, obj)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return self.act(
            request,
            self.get_editable(request, object_id),
            DeliveryMethod.delete,
            _("The delivery method is removed."),
            title=_("Remove this delivery method?"),
            lead=_("It leaves the FLM. Earlier revisions keep it."),
            button=_("Remove"),
        )
