from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models.organisation import Organisation
from accounts.walls import WalledModel


class Limitable(WalledModel):
    """Access to an exhibitor that may be limited to some of its cinemas. `facilities.walls` holds it to them."""

    # Our IDs, or null for all. Not a relation: it comes with a token in one query, and a list that has lost its
    # last cinema must not come to mean all.
    cinemas = models.JSONField(_("cinemas"), null=True, blank=True, editable=False)

    organisation: "models.ForeignKey[Organisation]"

    class Meta:
        abstract = True

    @property
    def limit(self) -> frozenset[UUID] | None:
        return None if self.cinemas is None else frozenset(map(UUID, self.cinemas))

    @property
    def reach(self) -> str:
        """The limit in words."""
        if self.cinemas is None:
            return str(_("all cinemas"))
        names = sorted(map(str, self.organisation.facilities.filter(pk__in=self.cinemas)))
        return ", ".join(names) or str(_("no cinema"))

    def check_limit(self, *, manages: bool) -> None:
        if self.cinemas is None:
            return
        if self.organisation.is_distributor:
            raise ValidationError(_("Only an exhibitor’s members and tokens can be limited to some cinemas."))
        if manages:
            raise ValidationError(
                _(
                    "An owner, or a token that manages, could lift its own limit. Give it fewer rights or all cinemas."
                )
            )
