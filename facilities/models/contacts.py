from collections.abc import Collection

from django.db import models
from django.utils.translation import gettext_lazy as _

from facilities import fields
from facilities.models.base import InventoryModel, Listed
from facilities.models.facility import Facility


class Contact(Listed):
    """ST 430-16 §5.12. The first is the one to try first."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="contacts")
    name = fields.Text(_("name"), blank=True)
    name_language = fields.Language(_("language of the name"))
    type = fields.Text(_("job"), null=True, blank=True, help_text=_("Such as Projectionist or Manager."))
    email = fields.Email(_("e-mail"), null=True, blank=True)
    phone1 = fields.Text(
        _("phone"), null=True, blank=True, help_text=_("With the country code, as in +44 20 7946 0000.")
    )
    phone2 = fields.Text(_("second phone"), null=True, blank=True)
    country = fields.Country(_("country"), null=True, blank=True)

    facility_path = "facility"
    expected = ("name",)

    class Meta(Listed.Meta):
        verbose_name = _("contact")
        verbose_name_plural = _("contacts")

    def __str__(self) -> str:
        return self.name

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        self.require_international(*{"phone1", "phone2"}.difference(exclude or ()))


class Address(InventoryModel):
    """ST 430-16 §5.11 and §5.15."""

    class Kind(models.TextChoices):
        PHYSICAL = "physical", _("Where the cinema is")
        SHIPPING = "shipping", _("Where drives are sent")
        BILLING = "billing", _("Where invoices are sent")

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="addresses")
    kind = fields.Token(_("kind"), choices=Kind, default=Kind.PHYSICAL.value)
    addressee = fields.Text(_("addressee"), null=True, blank=True)
    street = fields.Text(_("street"), blank=True)
    street_language = fields.Language(_("language of the street"))
    street2 = fields.Text(_("second line"), null=True, blank=True)
    street2_language = fields.Language(_("language of the second line"))
    city = fields.Text(_("city"), blank=True)
    province = fields.Text(_("province or state"), blank=True)
    postal_code = fields.Text(_("postal code"), null=True, blank=True)
    country = fields.Country(_("country"))

    facility_path = "facility"
    expected = ("street", "city")

    class Meta:
        verbose_name = _("address")
        verbose_name_plural = _("addresses")
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["facility", "kind"],
                name="one_address_of_each_kind",
                violation_error_message=_("A cinema has one address of each kind."),
            )
        ]

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.street, self.city, self.country)))
