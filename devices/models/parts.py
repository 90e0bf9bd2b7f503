from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from devices.models.device import Device
from devices.walls import DeviceReaders
from facilities import fields
from facilities.models.base import Listed

LARGEST_MARK_ID = 2**19 - 1


class Component(Listed):
    """ST 430-16 §5.21."""

    class Kind(models.TextChoices):
        SOFTWARE = "Software", _("Software")
        FIRMWARE = "Firmware", _("Firmware")
        HARDWARE = "Hardware", _("Hardware")

    device = models.ForeignKey(Device, models.CASCADE, related_name="components")
    kind = fields.Token(_("kind"), null=True, blank=True, choices=Kind)
    kind_scope = fields.Scope(_("scope of the kind"))
    description = fields.Text(_("description"), blank=True, help_text=_("Such as Security firmware."))
    version = fields.Text(_("version"), blank=True)
    manufacturer = fields.Text(_("maker"), null=True, blank=True)
    manufacturer_scope = fields.Scope(_("scope of the maker"))

    facility_path = "device__facility"
    seen_by = DeviceReaders("device")
    expected = ("description", "version")

    class Meta(Listed.Meta):
        verbose_name = _("component")
        verbose_name_plural = _("software, firmware and hardware")

    def __str__(self) -> str:
        return f"{self.description} {self.version}"


class Watermark(Listed):
    """ST 430-16 §5.22."""

    class Kind(models.TextChoices):
        PICTURE = "Picture", _("Picture")
        AUDIO = "Audio", _("Sound")

    device = models.ForeignKey(Device, models.CASCADE, related_name="watermarks")
    manufacturer = fields.Text(
        _("maker"), blank=True, help_text=_("Whose forensic marking the device applies.")
    )
    manufacturer_scope = fields.Scope(_("scope of the maker"))
    kind = fields.Token(_("marks"), null=True, blank=True, choices=Kind)
    kind_scope = fields.Scope(_("scope of the kind"))
    model = fields.Text(_("model"), null=True, blank=True)
    version = fields.Text(_("version"), null=True, blank=True)

    facility_path = "device__facility"
    seen_by = DeviceReaders("device")
    expected = ("manufacturer",)

    class Meta(Listed.Meta):
        verbose_name = _("watermarking")
        verbose_name_plural = _("watermarking")

    def __str__(self) -> str:
        return " ".join(filter(None, (self.manufacturer, self.model)))


class ForensicMark(Listed):
    """ST 430-7 §6.2.3.1.2."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="forensic_marks")
    algorithm = fields.URI(_("algorithm"), blank=True, help_text=_("The URI of the marking method."))
    mark_id = models.PositiveIntegerField(
        _("mark ID"),
        validators=[MaxValueValidator(LARGEST_MARK_ID)],
        help_text=_("The number that this device hides in picture or sound."),
    )

    facility_path = "device__facility"
    seen_by = DeviceReaders("device")
    expected = ("algorithm",)

    class Meta(Listed.Meta):
        verbose_name = _("forensic mark ID")
        verbose_name_plural = _("forensic mark IDs")

    def __str__(self) -> str:
        return f"{self.algorithm} {self.mark_id}"
