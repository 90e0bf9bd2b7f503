import uuid
from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models import Organisation
from facilities import fields
from facilities.changes import new_edition
from facilities.models.base import InventoryModel, Listed
from flmcore import limits, values


class Facility(InventoryModel):
    """ST 430-16 §5.3, with the few elements of the message around it (§5.2)."""

    class Contest(models.IntegerChoices):
        """The worst that its claims on IDs come to."""

        NONE = 0
        EARLIER = 1  # another organisation has taken one of its IDs since
        LATER = 2  # one of its alternate IDs was another organisation's first
        DISPLACED = 3  # its very FacilityID was

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation,
        models.PROTECT,
        related_name="facilities",
        verbose_name=_("exhibitor"),
        limit_choices_to={"kind": Organisation.Kind.EXHIBITOR},
    )
    identifier = fields.URI(
        _("FacilityID"),
        db_index=True,
        blank=True,
        max_length=limits.KEY_CHARACTERS,
        help_text=_("How distributors know this cinema. A new cinema gets one by itself."),
        error_messages={"unique": _("Another cinema on this hub has this FacilityID.")},
    )
    name = fields.Text(_("name"), blank=True, help_text=_("As it stands over the door."))
    name_language = fields.Language(_("language of the name"))
    time_zone = fields.TimeZone(
        _("time zone"), help_text=_("Keys open and close by this clock. Without it they may be hours out.")
    )
    circuit = fields.Text(
        _("circuit"), blank=True, help_text=_("The chain that the cinema belongs to, if any.")
    )
    circuit_language = fields.Language(_("language of the circuit"))
    utc_offset = fields.Token(
        _("UTC offset"),
        null=True,
        blank=True,
        validators=[RegexValidator(r"\A[+-](0[0-9]|1[0-4]):[0-5][0-9]\Z", _("Write the offset as +05:30."))],
        help_text=_("From a file that gave no time zone. Used only until a time zone is set."),
    )
    annotation = fields.Text(_("note"), null=True, blank=True, help_text=_("Shown to whoever opens the FLM."))
    annotation_language = fields.Language(_("language of the note"))
    schema_location = fields.Token(_("schema location"), null=True, blank=True)
    capability_extensions = fields.Extensions(_("capability extensions"))
    extensions = fields.Extensions(_("extensions"))
    message_extensions = fields.Extensions(_("message extensions"))
    legacy_fields = fields.LegacyFields(_("fields of older formats"))

    archived_at = models.DateTimeField(_("archived"), null=True, blank=True, editable=False)
    mirrored_from = models.TextField(_("mirrored from"), blank=True, editable=False)
    # A distributor's mirror, which nobody else sees. It takes no part in any contest for an ID or a key.
    is_private = models.BooleanField(default=False, db_default=False, editable=False)
    search_text = models.TextField(blank=True, editable=False)
    equipment_text = models.TextField(blank=True, editable=False)  # its makers and models, for the search
    sort_key = fields.SortKey(blank=True)
    edition = models.BigIntegerField(default=new_edition, editable=False)  # see `changes.touch`
    contest = models.PositiveSmallIntegerField(choices=Contest, default=Contest.NONE, editable=False)

    facility_path = ""
    parts = ("alternate_ids", "contacts", "addresses", "delivery_methods")
    expected = ("name",)

    class Meta:
        verbose_name = _("cinema")
        verbose_name_plural = _("cinemas")
        constraints = [
            models.UniqueConstraint(
                fields=["identifier"], condition=models.Q(is_private=False), name="one_cinema_to_an_id"
            ),
            models.UniqueConstraint(
                fields=["organisation", "identifier"],
                condition=models.Q(is_private=True),
                name="one_private_cinema_to_an_id",
            ),
        ]
        indexes = [
            models.Index(fields=["organisation", "id"], name="facilities_of_organisation"),
            models.Index(fields=["organisation", "sort_key", "id"], name="facilities_by_name"),
        ]

    def __str__(self) -> str:
        return self.name or self.identifier

    def prepare_save(self) -> None:
        self.edition = new_edition()  # or one that was read before the lock would come back

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        if self._state.adding and not (self.identifier or "").strip():
            self.identifier = uuid.uuid4().urn
        self.utc_offset = self.utc_offset or None
        super().clean_fields({*(exclude or ()), "organisation"} if self.is_private else exclude)

    def validate_unique(self, exclude: Collection[str] | None = None) -> None:
        super().validate_unique(exclude)
        if "identifier" not in (exclude or ()):
            self.require_free(self.identifier)

    def require_free(self, identifier: str) -> None:
        if self.rivals().filter(identifier=identifier).exists():
            raise ValidationError({"identifier": self.unique_error_message(Facility, ("identifier",))})

    def rivals(self) -> "models.QuerySet[Facility]":
        """The others among which its FacilityID is unique."""
        others = Facility.objects.exclude(pk=self.pk)
        return (
            others.filter(organisation=self.organisation_id)
            if self.is_private
            else others.filter(is_private=False)
        )

    def clean(self) -> None:
        if not values.names_something(self.identifier):
            raise ValidationError({"identifier": _("This ID does not tell one cinema from another.")})
        if (
            not self._state.adding
            and not Facility.objects.filter(pk=self.pk, identifier=self.identifier).exists()
        ):
            message = _(
                "Distributors file the cinema under its FacilityID, so changing that is a step of its own: "
                "“Change the FacilityID” on its page, or a PATCH."
            )
            raise ValidationError({"identifier": message})


class AlternateID(Listed):
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="alternate_ids")
    identifier = fields.URI(
        _("ID"),
        blank=True,
        db_index=True,
        max_length=limits.KEY_CHARACTERS,
        help_text=_("What a booking system or another list calls this cinema."),
    )

    facility_path = "facility"
    expected = ("identifier",)

    class Meta(Listed.Meta):
        verbose_name = _("alternate ID")
        verbose_name_plural = _("alternate IDs")

    def __str__(self) -> str:
        return self.identifier
