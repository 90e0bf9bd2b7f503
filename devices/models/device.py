import uuid
from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from devices.walls import DeviceReaders
from facilities import fields
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import Retirable
from flmcore import limits, values

# ST 433 §5.11.
STANDARD_TYPES = {
    "SM": _("Media block (security manager)"),
    "PR": _("Projector"),
    "PLY": _("Playback server"),
    "SMS": _("Screen management system"),
    "TMS": _("Theatre management system"),
    "TAS": _("Automation"),
    "SPB": _("Secure processing block"),
    "LD": _("Link decryptor"),
    "LE": _("Link encryptor"),
    "DEC": _("Media decoder"),
    "MDI": _("Picture decryptor"),
    "MDA": _("Sound decryptor"),
    "MDS": _("Subtitle decryptor"),
    "FMI": _("Picture watermarker"),
    "FMA": _("Sound watermarker"),
    "NET": _("Network device"),
    "PWR": _("Power control"),
}


validate_thumbprint = RegexValidator(
    r"\A[A-Za-z0-9+/]{26}[AEIMQUYcgkosw048]=\Z", _("A thumbprint is 28 characters of base64, ending in =.")
)


def is_security_manager(prefix: str = "") -> Q:
    """The SM of ST 430-16 §5.7, unless it is retired."""
    return Q(**{f"{prefix}type": "SM", f"{prefix}type_scope": None, f"{prefix}retired_at": None})


class Device(Retirable):
    """ST 430-16 §5.9 and §5.10.

    It stands in a suite, in an auditorium outside any suite, or in the facility as a whole; or it waits unassigned.
    """

    class IdentifierType(models.TextChoices):
        UUID = "DeviceUID", _("UUID")
        THUMBPRINT = "CertThumbprint", _("Public-key thumbprint")

    class Custody(models.TextChoices):
        SHELF = "shelf", _("On the shelf")
        REPAIR = "repair", _("Away for repair")
        GONE = "gone", _("Gone to another cinema")

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="devices", verbose_name=_("cinema"))
    auditorium = models.ForeignKey(
        Auditorium,
        models.PROTECT,
        related_name="devices",
        verbose_name=_("auditorium"),
        null=True,
        blank=True,
    )
    suite = models.ForeignKey(
        Suite, models.PROTECT, related_name="devices", verbose_name=_("suite"), null=True, blank=True
    )
    is_unassigned = models.BooleanField(_("waiting to be placed"), default=False)
    # Where a retired device is, if it is still the exhibitor's. `devices.spares` writes these two.
    custody = models.CharField(
        max_length=10, choices=Custody, blank=True, db_default="", default="", editable=False
    )
    origin = models.UUIDField(
        null=True, blank=True, editable=False
    )  # its row in the first cinema, if not this

    type = fields.Token(
        _("type"),
        blank=True,
        help_text=_("Pick one, or type another. Keys are made for the SM, the media block."),
    )
    type_scope = fields.Scope(_("scope of the type"))
    manufacturer = fields.Text(_("maker"), blank=True)
    manufacturer_scope = fields.Scope(_("scope of the maker"))
    model = fields.Text(_("model"), blank=True)
    serial = fields.Text(
        _("serial number"),
        null=True,
        blank=True,
        max_length=limits.KEY_CHARACTERS,
        help_text=_("As on the label, with any leading zeros."),
    )
    is_active = models.BooleanField(
        _("in service"),
        default=True,
        help_text=_("Untick while it is in place but out of order. It stays in the FLM."),
    )
    resolution = fields.Token(_("resolution"), null=True, blank=True, choices={"2K": "2K", "4K": "4K"})
    resolution_scope = fields.Scope(_("scope of the resolution"))
    install_date = fields.Date(_("installed"))
    install_date_actual = models.BooleanField(
        _("that date is exact"), default=True, help_text=_("Untick for an estimate.")
    )
    integrator = fields.Text(
        _("integrator"), null=True, blank=True, help_text=_("Who installed and maintains it.")
    )
    integrator_scope = fields.Scope(_("scope of the integrator"))
    vpf_finance_entity = fields.Text(
        _("VPF financier"), null=True, blank=True, help_text=_("Who funded it through virtual print fees.")
    )
    vpf_finance_entity_scope = fields.Scope(_("scope of the VPF financier"))
    vpf_start_date = fields.Date(_("VPF start"))
    identifier = fields.Token(
        _("identifier"),
        blank=True,
        help_text=_("A urn:uuid or the thumbprint of its public key. Leave it empty and one is made."),
    )
    identifier_type = fields.Token(
        _("kind of identifier"), choices=IdentifierType, default=IdentifierType.UUID.value, editable=False
    )
    known_thumbprint = fields.Token(
        _("certificate thumbprint"),
        null=True,
        blank=True,
        validators=[validate_thumbprint],
        help_text=_("For a trusted device whose certificate you do not have."),
    )
    chosen_recipient = fields.Token(null=True, blank=True, editable=False)
    capability_extensions = fields.Extensions(_("capability extensions"))
    extensions = fields.Extensions(_("extensions"))
    legacy_fields = fields.LegacyFields(_("fields of older formats"))

    facility_path = "facility"
    seen_by = DeviceReaders()
    parts = ("components", "watermarks", "forensic_marks")
    expected = ("type",)

    class Meta(Retirable.Meta):
        verbose_name = _("device")
        verbose_name_plural = _("devices")
        indexes = [
            models.Index(fields=["serial"], name="devices_by_serial"),
            models.Index(
                fields=["known_thumbprint"],
                condition=Q(known_thumbprint__isnull=False),
                name="devices_by_thumbprint",
            ),
            models.Index(fields=["origin"], condition=Q(origin__isnull=False), name="devices_by_unit"),
            models.Index(fields=["custody"], condition=~Q(custody=""), name="devices_set_aside"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["suite"], condition=is_security_manager(), name="one_sm_to_a_suite"
            ),
            models.CheckConstraint(
                condition=Q(auditorium=None, suite=None) | Q(auditorium__isnull=False, is_unassigned=False),
                name="device_has_one_place",
            ),
        ]

    def __str__(self) -> str:
        return " ".join(filter(None, (self.type, self.manufacturer, self.model, self.serial))) or str(
            _("Device")
        )

    @property
    def is_security_manager(self) -> bool:
        return self.type == "SM" and self.type_scope is None

    @property
    def type_name(self) -> str:
        return str(STANDARD_TYPES.get(self.type, self.type) if self.type_scope is None else self.type)

    @property
    def place(self) -> str:
        if self.auditorium_id:
            return "suite" if self.suite_id else "auditorium"
        return "unassigned" if self.is_unassigned else "facility"

    def put(self, place: Suite | Auditorium | Facility | None) -> None:
        """Set where the device stands, without saving. None leaves it unassigned."""
        self.is_unassigned = place is None
        self.suite = place if isinstance(place, Suite) else None
        room = place.auditorium if isinstance(place, Suite) else place
        self.auditorium = room if isinstance(room, Auditorium) else None
        if place is not None and self.facility_id is None:
            self.facility = place.owning_facility()

    def rows(self) -> "models.QuerySet[Device]":
        """This unit's, one for each of the exhibitor's cinemas that it has been in."""
        first = self.origin or self.pk
        return Device.objects.filter(
            Q(pk=first) | Q(origin=first), facility__organisation=self.facility.organisation_id
        )

    def elsewhere(self) -> "Device | None":
        """The row of the other cinema that has the unit now."""
        kept = Q(retired_at=None) | Q(custody__in=(self.Custody.SHELF, self.Custody.REPAIR))
        return self.rows().exclude(pk=self.pk).filter(kept).first()

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        if self.suite_id and not self.auditorium_id:
            self.put(self.suite)
        elif self.auditorium_id and self.facility_id is None:
            self.put(self.suite or self.auditorium)
        self.identifier = values.collapse(self.identifier or "") or uuid.uuid4().urn
        is_uuid = values.is_uuid_urn(self.identifier)
        self.identifier_type = (self.IdentifierType.UUID if is_uuid else self.IdentifierType.THUMBPRINT).value
        self._settle_type()
        self.install_date_actual = self.install_date_actual or not self.install_date
        self.known_thumbprint = self.known_thumbprint or None
        super().clean_fields(exclude)
        if not is_uuid and not values.conforms(self.identifier, "base64Binary"):
            raise ValidationError({"identifier": _("This is neither a urn:uuid nor a thumbprint in base64.")})

    def _settle_type(self) -> None:
        """The SM is known by its type alone, so there is one way to write a type of ST 433's table."""
        kind, scope = values.collapse(self.type or ""), values.collapse(self.type_scope or "")
        if scope.replace("/#", "#") == values.DEVICE_TYPE_SCOPE.replace("/#", "#"):
            self.type_scope = None
        if kind.upper() in STANDARD_TYPES and self.type_scope in (None, values.FREE_TYPE_SCOPE):
            self.type, self.type_scope = kind.upper(), None

    def prepare_save(self) -> None:
        super().prepare_save()
        # ST 433 §5.11 allows another type only with a scope. One that was imported without stays so.
        if self.type and self.type not in STANDARD_TYPES and self.type_scope is None:
            imported = Device.objects.filter(pk=self.pk, type=self.type, type_scope=None).exists()
            self.type_scope = None if imported else values.FREE_TYPE_SCOPE

    def clean(self) -> None:
        if self.suite and self.suite.auditorium_id != self.auditorium_id:
            raise ValidationError(_("The suite is in another auditorium."))
        if self.auditorium and self.auditorium.facility_id != self.facility_id:
            raise ValidationError(_("The auditorium is in another cinema."))
        if self.auditorium and self.is_unassigned:
            raise ValidationError(_("A device in an auditorium cannot also wait to be placed."))
        self.require_current("auditorium")
        self.require_current("suite")
        if self.custody and self.retired_at is None:
            self._leave_custody()

    def _leave_custody(self) -> None:
        """A file or an old revision may place a spare, but only a person brings back a unit that was taken out."""
        if self.custody == self.Custody.GONE:
            is_held = self.elsewhere() is not None
        else:
            taken_from_here = Device.objects.filter(pk=self.pk, auditorium=self.auditorium_id)
            is_held = self.custody == self.Custody.REPAIR or taken_from_here.exclude(auditorium=None).exists()
        if is_held:
            message = _(
                "This unit was taken out (%(where)s). If it is back, choose “Put in service” on its page."
            )
            raise ValidationError(message % {"where": self.get_custody_display().lower()})
        self.custody = ""

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        # Django passes over a constraint whose fields a form does not show.
        if self.suite and self.is_security_manager and self.retired_at is None:
            rival = self.suite.devices.filter(is_security_manager()).exclude(pk=self.pk).first()
            if rival:
                message = _("%(suite)s already has the media block %(rival)s. Replace it, or add a suite.")
                raise ValidationError({"type": message % {"suite": self.suite, "rival": rival}})
