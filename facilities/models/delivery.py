"""How keys and films reach a cinema: ST 430-16 §5.4 and §5.14 to §5.20."""

from collections.abc import Collection

from django.db import models
from django.utils.translation import gettext_lazy as _

from facilities import fields
from facilities.models.base import Listed
from facilities.models.facility import Facility
from flmcore.text import mask_passwords


class DeliveryMethod(Listed):
    class Purpose(models.TextChoices):
        KDM = "kdm", _("Keys (KDMs)")
        DCP = "dcp", _("Films (DCPs)")

    facility = models.ForeignKey(
        Facility, models.CASCADE, related_name="delivery_methods", verbose_name=_("cinema")
    )
    purpose = fields.Token(_("for"), choices=Purpose, default=Purpose.KDM.value)
    tkr = models.BooleanField(
        _("Theatre Key Retrieval"),
        null=True,
        blank=True,
        help_text=_("Whether the cinema’s equipment fetches keys by itself (TKR)."),
    )
    extensions = fields.Extensions(_("extensions"))

    facility_path = "facility"
    parts = ("emails", "modems", "networks", "physical_media", "satellites")

    class Meta(Listed.Meta):
        verbose_name = _("delivery method")
        verbose_name_plural = _("delivery methods")

    def __str__(self) -> str:
        return str(self.get_purpose_display())

    def routes(self) -> list["Route"]:
        return [route for name in self.parts for route in getattr(self, name).all()]


class Route(Listed):
    facility_path = "method__facility"

    class Meta(Listed.Meta):
        abstract = True


class EmailDelivery(Route):
    method = models.ForeignKey(DeliveryMethod, models.CASCADE, related_name="emails")
    address = fields.Email(_("address"))
    name = fields.Text(_("name"), null=True, blank=True, help_text=_("Whose mailbox it is."))

    class Meta(Route.Meta):
        verbose_name = _("e-mail address")
        verbose_name_plural = _("by e-mail")

    def __str__(self) -> str:
        return self.address


class ModemDelivery(Route):
    method = models.ForeignKey(DeliveryMethod, models.CASCADE, related_name="modems")
    phone_number = fields.Text(
        _("phone number"), blank=True, help_text=_("The standard advises against modems.")
    )

    expected = ("phone_number",)

    class Meta(Route.Meta):
        verbose_name = _("modem")
        verbose_name_plural = _("by modem")

    def __str__(self) -> str:
        return self.phone_number

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        self.require_international(*{"phone_number"}.difference(exclude or ()))


class NetworkDelivery(Route):
    method = models.ForeignKey(DeliveryMethod, models.CASCADE, related_name="networks")
    url = fields.URI(
        _("URL"),
        blank=True,
        help_text=_("Where to upload. A password in it is hidden here, but distributors get it in the FLM."),
    )

    expected = ("url",)

    class Meta(Route.Meta):
        verbose_name = _("upload address")
        verbose_name_plural = _("by network")

    def __str__(self) -> str:
        return mask_passwords(self.url)


class PhysicalDelivery(Route):
    method = models.ForeignKey(DeliveryMethod, models.CASCADE, related_name="physical_media")
    media_type = fields.Text(_("medium"), blank=True, help_text=_("Such as CRU drive or USB."))
    detail = fields.Text(
        _("instructions"), null=True, blank=True, help_text=_("What the courier should know.")
    )

    expected = ("media_type",)

    class Meta(Route.Meta):
        verbose_name = _("medium")
        verbose_name_plural = _("by courier")

    def __str__(self) -> str:
        return self.media_type


class SatelliteDelivery(Route):
    method = models.ForeignKey(DeliveryMethod, models.CASCADE, related_name="satellites")
    provider = fields.URI(
        _("provider"), blank=True, help_text=_("The satellite service’s name or web address.")
    )

    expected = ("provider",)

    class Meta(Route.Meta):
        verbose_name = _("satellite provider")
        verbose_name_plural = _("by satellite")

    def __str__(self) -> str:
        return mask_passwords(self.provider)
