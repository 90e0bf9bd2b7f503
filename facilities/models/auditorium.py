from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from facilities import fields
from facilities.models.base import Listed, Retirable
from facilities.models.facility import Facility
from flmcore import limits
from flmcore.names import screen_key

LENGTH_UNITS = {"meter": _("metres"), "centimeter": _("centimetres"), "foot": _("feet"), "inch": _("inches")}
LUMINANCE_UNITS = {"foot-lambert": _("foot-lamberts"), "candela-per-square-metre": _("cd/m²")}
ASPECT_RATIOS = {
    "1.85": _("1.85 (flat)"),
    "2.39": _("2.39 (scope)"),
    "1.66": "1.66",
    "1.37": "1.37",
    "Other": _("Other"),
}
MASKINGS = {
    "Fixed": _("Fixed"),
    "Side": _("Moves at the sides"),
    "Top": _("Moves at the top"),
    "Bottom": _("Moves at the bottom"),
    "SideTop": _("Moves at the sides and top"),
    "SideBottom": _("Moves at the sides and bottom"),
    "TopBottom": _("Moves at the top and bottom"),
    "All": _("Moves on all four sides"),
    "FloatingScope": _("Floating screen, scope"),
    "FloatingFlat": _("Floating screen, flat"),
}
SCREEN_TYPES = {"White": _("Matt white"), "Silver": _("Silver"), "Other": _("Other")}
# ST 430-16 table 13; any other name is allowed too.
STANDARD_AUDIO_FORMATS = {"51": "5.1", "71": "7.1", "61": "6.1", "SDS": "7.1 SDS", "M": _("Mono")}


class Auditorium(Retirable):
    """ST 430-16 §5.5, with its capabilities (§5.6 and §5.13)."""

    facility = models.ForeignKey(
        Facility, models.PROTECT, related_name="auditoriums", verbose_name=_("cinema")
    )
    name = fields.Text(
        _("number or name"),
        blank=True,
        max_length=limits.KEY_CHARACTERS,
        help_text=_("Such as 1 or IMAX. Distributors know the screen by it, so avoid changing it."),
    )
    install_date = fields.Date(
        _("digital since"), help_text=_("When it opened, or will open, for digital shows.")
    )
    seating_capacity = models.PositiveBigIntegerField(
        _("seats"), null=True, blank=True, validators=fields.POSITIVE
    )
    screen_width = models.PositiveBigIntegerField(
        _("screen width"),
        null=True,
        blank=True,
        validators=fields.POSITIVE,
        help_text=_("With the masking fully open. A whole number: give 12.5 m as 1250 centimetres."),
    )
    screen_width_units = fields.Token(_("units of the width"), null=True, blank=True, choices=LENGTH_UNITS)
    aspect_ratio = fields.Token(
        _("screen shape"),
        null=True,
        blank=True,
        choices=ASPECT_RATIOS,
        help_text=_("With the masking fully open."),
    )
    aspect_ratio_scope = fields.Scope(_("scope of the screen shape"))
    masking = fields.Token(_("masking"), null=True, blank=True, choices=MASKINGS)
    masking_scope = fields.Scope(_("scope of the masking"))
    supports_35mm = models.BooleanField(
        _("can run film"), null=True, blank=True, help_text=_("35 mm or any other gauge.")
    )

    large_format = fields.Text(
        _("large format"),
        null=True,
        blank=True,
        help_text=_("The brand, such as IMAX. Empty if it has none."),
    )
    large_format_scope = fields.Scope(_("scope of the large format"))
    large_format_install_date = fields.Date(_("large format since"))

    digital_3d_active = models.BooleanField(
        _("3D"),
        null=True,
        blank=True,
        choices=[(None, _("No 3D")), (True, _("Working")), (False, _("Out of use"))],
    )
    digital_3d_configuration = fields.Text(
        _("3D system"), null=True, blank=True, help_text=_("Such as RealD or Dolby 3D.")
    )
    digital_3d_configuration_scope = fields.Scope(_("scope of the 3D system"))
    digital_3d_install_date = fields.Date(_("3D since"))
    screen_type = fields.Token(_("screen surface for 3D"), null=True, blank=True, choices=SCREEN_TYPES)
    screen_type_scope = fields.Scope(_("scope of the screen surface"))
    screen_luminance = fields.Number(
        _("light level in 3D"), help_text=_("Tells distributors which 3D version to send.")
    )
    screen_luminance_units = fields.Token(
        _("units of the light level"), null=True, blank=True, choices=LUMINANCE_UNITS
    )

    has_closed_captions = models.BooleanField(_("closed captions (CCAP)"), default=False)
    closed_caption_kind = fields.Text(_("closed caption system"), null=True, blank=True)
    closed_caption_kind_scope = fields.Scope(_("scope of the closed caption system"))
    has_narration = models.BooleanField(_("audio description (VI-N)"), default=False)
    narration_kind = fields.Text(_("audio description system"), null=True, blank=True)
    narration_kind_scope = fields.Scope(_("scope of the audio description system"))
    has_hearing_assistance = models.BooleanField(_("hearing assistance (HI)"), default=False)
    hearing_assistance_kind = fields.Text(_("hearing assistance system"), null=True, blank=True)
    hearing_assistance_kind_scope = fields.Scope(_("scope of the hearing assistance system"))

    capability_extensions = fields.Extensions(_("capability extensions"))
    extensions = fields.Extensions(_("extensions"))
    legacy_fields = fields.LegacyFields(_("fields of older formats"))
    sort_key = fields.SortKey(blank=True)

    facility_path = "facility"
    parts = ("audio_formats",)
    expected = ("name",)
    dependents = ("suites", "devices")

    class Meta(Retirable.Meta):
        verbose_name = _("auditorium")
        verbose_name_plural = _("auditoriums")
        constraints = [
            models.UniqueConstraint(
                fields=["facility", "name"], condition=Q(retired_at=None), name="one_auditorium_to_a_name"
            )
        ]

    def __str__(self) -> str:
        if self.name[:1].isalpha() and self.name[-1].isdigit() and screen_key(self.name).isdigit():
            return self.name  # Screen 2 or Saal 3, which says what it is
        return _("Auditorium %(name)s") % {"name": self.name}

    def clean(self) -> None:
        self.require("screen_width_units", "screen_width")
        self.require("screen_luminance_units", "screen_luminance")
        self.require("large_format", "large_format_install_date")
        self.require(
            "digital_3d_active",
            *("digital_3d_configuration", "digital_3d_install_date", "screen_type", "screen_luminance"),
        )
        for present, kind in (
            ("has_closed_captions", self.closed_caption_kind),
            ("has_narration", self.narration_kind),
            ("has_hearing_assistance", self.hearing_assistance_kind),
        ):
            if kind is not None and not getattr(self, present):
                raise ValidationError({present: _("Tick this, or clear the name of the system.")})

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        # Django passes over a constraint whose fields a form does not show.
        namesakes = Auditorium.objects.filter(facility=self.facility_id, name=self.name, retired_at=None)
        if (
            self.retired_at is None
            and "name" not in (exclude or ())
            and namesakes.exclude(pk=self.pk).exists()
        ):
            raise ValidationError({"name": _("This cinema already has an auditorium of this name.")})


class AudioFormat(Listed):
    auditorium = models.ForeignKey(Auditorium, models.CASCADE, related_name="audio_formats")
    name = fields.Text(_("format"), blank=True, help_text=_("Pick one, or type another."))
    name_scope = fields.Scope(_("scope"))

    facility_path = "auditorium__facility"
    expected = ("name",)

    class Meta(Listed.Meta):
        verbose_name = _("audio format")
        verbose_name_plural = _("audio formats")

    def __str__(self) -> str:
        return str(STANDARD_AUDIO_FORMATS.get(self.name, self.name))


class Suite(Retirable):
    """ST 430-16 §5.7: one security manager, and the devices that its KDMs list as trusted."""

    auditorium = models.ForeignKey(
        Auditorium, models.PROTECT, related_name="suites", verbose_name=_("auditorium")
    )

    facility_path = "auditorium__facility"
    dependents = ("devices",)

    class Meta(Retirable.Meta):
        verbose_name = _("suite")
        verbose_name_plural = _("suites")

    def __str__(self) -> str:
        return _("%(auditorium)s, suite %(number)d") % {
            "auditorium": self.auditorium,
            "number": self.position,
        }

    def clean(self) -> None:
        self.require_current("auditorium")
