"""Certificates by serial. `devices.fetches` writes these rows."""

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import Own, WalledModel, managers
from devices.models.device import Device
from devices.repositories.makers import MAKERS
from facilities.walls import FacilityEditors, FacilityOwner

MAKER_LABELS = {name: maker.label for name, maker in MAKERS.items()}


class RepositoryAccount(WalledModel):
    """An exhibitor's login to a maker's repository."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("exhibitor"), db_index=False
    )
    maker = models.CharField(_("maker"), max_length=20, choices=MAKER_LABELS)
    sealed_login = models.TextField(editable=False)  # see `polling.logins`
    set_at = models.DateTimeField(_("set"), default=timezone.now, editable=False)

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("account with a maker")
        verbose_name_plural = _("accounts with makers")
        ordering = ["maker", "id"]
        constraints = [
            models.UniqueConstraint(fields=["organisation", "maker"], name="one_account_to_a_maker")
        ]

    def __str__(self) -> str:
        return self.get_maker_display()


class Fetch(WalledModel):
    """The latest look for one device's certificate at its maker's, and what came of it."""

    class State(models.TextChoices):
        OFFERED = "offered", _("Waits for you")
        FAILED = "failed", _("Failed")
        DUE = "due", _("Being fetched")
        NOTHING_NEW = "nothing_new", _("Already on file")
        DECLINED = "declined", _("Declined")
        ACCEPTED = "accepted", _("Accepted")

    device = models.OneToOneField(Device, models.CASCADE, primary_key=True, related_name="+")
    state = models.CharField(max_length=12, choices=State, default=State.DUE)
    maker = models.CharField(max_length=20, choices=MAKER_LABELS)
    serial = models.TextField()  # the device's, when this was asked
    asked_at = models.DateTimeField(default=timezone.now)

    due_at = models.DateTimeField(null=True)  # or when the claim lapses
    claim = models.UUIDField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)  # that found no connection

    findings = models.JSONField(default=list)  # why it failed, or what the file itself drew
    path = models.TextField(blank=True)  # in the repository
    chain_pem = models.TextField(blank=True)
    declined_thumbprint = models.CharField(max_length=28, blank=True)

    seen_by = FacilityOwner("device__facility")
    changed_by = FacilityEditors("device__facility")

    class Meta:
        verbose_name = _("certificate from a maker")
        verbose_name_plural = _("certificates from makers")
        indexes = [models.Index(fields=["due_at"], condition=Q(due_at__isnull=False), name="due_fetches")]

    def __str__(self) -> str:
        return str(self.device)
