from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models.limits import Limitable
from accounts.models.organisation import Organisation
from accounts.walls import Own, managers


class Role(models.TextChoices):
    OWNER = "owner", _("Owner")
    EDITOR = "editor", _("Editor")
    VIEWER = "viewer", _("Viewer")


ROLE_HELP = _("A viewer reads. An editor also changes cinemas. An owner also manages people and sharing.")


class Membership(Limitable):
    """What one login may do in one organisation. `accounts.members` writes these."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    user = models.ForeignKey("accounts.User", models.CASCADE, related_name="memberships", db_index=False)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="memberships", verbose_name=_("organisation")
    )
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.VIEWER, help_text=ROLE_HELP)
    is_active = models.BooleanField(_("may sign in"), default=True)

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("membership")
        verbose_name_plural = _("memberships")
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["user", "organisation"],
                name="member_once",
                violation_error_code="member-already",
                violation_error_message=_("This person is a member already."),
            ),
            models.CheckConstraint(
                condition=~Q(role=Role.OWNER) | Q(cinemas__isnull=True), name="owners_have_all_cinemas"
            ),
        ]

    def __str__(self) -> str:
        return str(self.user)

    @property
    def can_manage(self) -> bool:
        return self.is_active and self.role == Role.OWNER

    def require_successor(self) -> None:
        """Refuse to let the last owner go. `accounts.locks.lock_people` makes it safe."""
        owners = Membership.objects.filter(organisation=self.organisation_id, role=Role.OWNER, is_active=True)
        if list(owners.values_list("pk", flat=True)[:2]) == [self.pk]:
            raise ValidationError(_("This is the only owner. Make somebody else an owner first."))

    def clean(self) -> None:
        self.check_limit(manages=self.role == Role.OWNER)
        if not self.can_manage:
            self.require_successor()
