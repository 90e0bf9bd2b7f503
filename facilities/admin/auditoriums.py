from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from facilities.admin.base import PartInline, RetirableAdmin, RetiredFilter, folded
from facilities.admin.forms import PartForm, RecordForm
from facilities.admin.widgets import Suggesting
from facilities.models import AudioFormat, Auditorium
from facilities.models.auditorium import STANDARD_AUDIO_FORMATS
from facilities.namesakes import second_spellings
from flmcore.values import AUDIO_FORMAT_SCOPE


class AudioFormatForm(PartForm[AudioFormat]):
    class Meta:
        widgets = {
            "name": Suggesting(
                {**STANDARD_AUDIO_FORMATS, "Atmos": "Dolby Atmos", "IAB": _("Immersive audio")}
            )
        }

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if "name" in self.changed_data and "name_scope" not in self.changed_data:
            if cleaned.get("name") in STANDARD_AUDIO_FORMATS:
                cleaned["name_scope"] = AUDIO_FORMAT_SCOPE
            elif cleaned.get("name_scope") == AUDIO_FORMAT_SCOPE:
                cleaned["name_scope"] = None
        return cleaned


class AudioFormatInline(PartInline[AudioFormat]):
    model = AudioFormat
    form = AudioFormatForm
    fieldsets = [(None, {"fields": ["name"]}), folded(_("Order and scope"), "position", "name_scope")]


class AuditoriumForm(RecordForm[Auditorium]):
    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        facility = cleaned["facility"].pk if cleaned.get("facility") else self.instance.facility_id
        if facility and cleaned.get("name") and "name" in self.changed_data:
            room = Auditorium(pk=self.instance.pk, facility_id=facility, name=cleaned["name"])
            for finding in second_spellings([room])[room.pk]:
                self.add_error("name", finding.message)
        return cleaned


@admin.register(Auditorium)
class AuditoriumAdmin(RetirableAdmin[Auditorium]):
    form = AuditoriumForm
    change_form_template = "admin/facilities/auditorium/change_form.html"
    list_display = ["__str__", "facility", "seating_capacity", "aspect_ratio", "digital_3d_active"]
    list_filter = [RetiredFilter]
    list_select_related = ["facility"]
    ordering = ["facility__sort_key", "facility", "sort_key"]
    autocomplete_fields = ["facility"]
    inlines = [AudioFormatInline]
    fieldsets = [
        (None, {"fields": ["facility", "name", "seating_capacity", "install_date"]}),
        (
            _("Screen"),
            {"fields": ["screen_width", "screen_width_units", "aspect_ratio", "masking", "supports_35mm"]},
        ),
        (
            _("Accessibility"),
            {
                "fields": [
                    *("has_closed_captions", "closed_caption_kind", "has_narration", "narration_kind"),
                    *("has_hearing_assistance", "hearing_assistance_kind"),
                ]
            },
        ),
        folded(
            _("3D"),
            *("digital_3d_active", "digital_3d_configuration", "screen_type"),
            *("screen_luminance", "screen_luminance_units", "digital_3d_install_date"),
        ),
        folded(_("Large format"), "large_format", "large_format_install_date"),
        folded(
            _("Order, scopes and extensions"),
            "position",
            *(field.name for field in Auditorium._meta.fields if field.name.endswith("_scope")),
            *("capability_extensions", "extensions", "legacy_fields"),
        ),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Auditorium | None = None) -> Any:
        return ["facility"] if obj else []

    def shown_beside(self, request: HttpRequest, row: Auditorium) -> dict[str, Any]:
        return {"devices": row.devices.filter(retired_at=None)}
