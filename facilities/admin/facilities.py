from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of, may_add_cinemas
from facilities.admin.base import PartInline, RetiredFilter, cinema_url, folded
from facilities.admin.identity import ids_page
from facilities.admin.zones import ZoneAdvice
from facilities.archive import archive, unarchive
from facilities.models import Address, AlternateID, Contact, Facility


class AddressInline(PartInline[Address]):
    model = Address
    max_num = len(Address.Kind)
    fieldsets = [
        (
            None,
            {
                "fields": [
                    "kind",
                    "addressee",
                    "street",
                    "street2",
                    "city",
                    "province",
                    "postal_code",
                    "country",
                ]
            },
        ),
        folded(_("Languages"), "street_language", "street2_language"),
    ]


class ContactInline(PartInline[Contact]):
    model = Contact
    fieldsets = [
        (None, {"fields": ["name", "type", "email", "phone1", "position"]}),
        folded(_("More"), "phone2", "country", "name_language"),
    ]


class AlternateIDInline(PartInline[AlternateID]):
    model = AlternateID
    fields = ["identifier", "position"]
    classes = ["collapse"]


class ArchivedFilter(RetiredFilter):
    parameter_name = "archived"
    column = "archived_at"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Any:
        return [("yes", _("Archived"))]


@admin.register(Facility)
class FacilityAdmin(ZoneAdvice):
    list_display = ["link", "circuit", "time_zone", "identifier"]
    list_display_links = None
    list_filter = [ArchivedFilter]
    ordering = ["sort_key", "id"]
    inlines = [AddressInline, ContactInline, AlternateIDInline]
    fieldsets = [
        (None, {"fields": ["organisation", "name", "circuit", "time_zone", "identifier", "annotation"]}),
        folded(
            _("Languages and extensions"),
            *("name_language", "circuit_language", "annotation_language", "utc_offset", "schema_location"),
            *("capability_extensions", "extensions", "message_extensions", "legacy_fields"),
        ),
    ]

    @admin.display(description=_("name"), ordering="sort_key")
    def link(self, facility: Facility) -> str:
        return format_html('<a href="{}">{}</a>', cinema_url(facility), facility)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and may_add_cinemas(actor_of(request))

    def get_readonly_fields(self, request: HttpRequest, obj: Facility | None = None) -> Any:
        return ["exhibitor", "identifier"] if obj else []

    def get_fieldsets(self, request: HttpRequest, obj: Facility | None = None) -> Any:
        (title, common), *others = super().get_fieldsets(request, obj)
        # Django would link to the organisation's page, which few may open.
        fields = ["exhibitor" if obj and name == "organisation" else name for name in common["fields"]]
        return [(title, {"fields": fields}), *others]

    @admin.display(description=_("exhibitor"))
    def exhibitor(self, facility: Facility) -> str:
        return facility.organisation.name

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/ids/", self.ids_view, "ids"),
            self.route("<object_id>/archive/", self.archive_view, "archive"),
            self.route("<object_id>/unarchive/", self.unarchive_view, "unarchive"),
            *super().get_urls(),
        ]

    def ids_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        return ids_page(request, self.get_object(request, object_id))

    def archive_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        facility = self.get_editable(request, object_id)
        return self.act(
            request,
            facility,
            archive,
            _("%(name)s is archived.") % {"name": facility},
            title=_("Archive %(name)s?") % {"name": facility},
            lead=_(
                "Distributors stop seeing it, so it gets no more keys. Nothing is erased, and you can restore it."
            ),
            button=_("Archive"),
        )

    def unarchive_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        facility = self.get_editable(request, object_id)
        return self.act(
            request,
            facility,
            unarchive,
            _("%(name)s is restored.") % {"name": facility},
            title=_("Restore %(name)s?") % {"name": facility},
            lead=_("The distributors that it is shared with see it again."),
            button=_("Restore"),
        )
