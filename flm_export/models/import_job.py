from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models import Organisation, User
from accounts.walls import Own, WalledModel, editors


class ImportJob(WalledModel):
    """An upload in the browser, on its way from preview to import. `flm_export.importing.jobs` moves it along."""

    class State(models.TextChoices):
        READING = "reading", _("Reading")
        PREVIEWED = "previewed", _("Waiting for confirmation")
        APPLYING = "applying", _("Importing")
        DONE = "done", _("Done")
        FAILED = "failed", _("Stopped")

    # A job that has not moved for so long has lost its worker, or its user.
    STALLED_AFTER = timedelta(minutes=3)
    ABANDONED_AFTER = timedelta(days=1)

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("exhibitor")
    )
    user = models.ForeignKey(User, models.SET_NULL, related_name="+", verbose_name=_("who"), null=True)
    file_name = models.TextField(_("file"))
    # Encrypted with a key that only the uploader's browser keeps, since a file may hold private keys or passwords.
    sealed_file = models.BinaryField(default=b"")
    reason = models.TextField(_("why"), blank=True)
    force = models.BooleanField(default=False)
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.READING)
    created_at = models.DateTimeField(_("uploaded"), default=timezone.now)
    moved_at = models.DateTimeField(default=timezone.now)
    files_done = models.PositiveIntegerField(default=0)
    files_total = models.PositiveIntegerField(default=0)
    counts = models.JSONField(default=dict)  # by status
    outcomes = models.JSONField(default=list)  # as many as a page can show, failures first
    previewed = models.JSONField(default=dict)  # see `Options.previewed`

    seen_by = changed_by = Own(right=editors)

    class Meta:
        verbose_name = _("import")
        verbose_name_plural = _("imports")
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file_name

    @property
    def is_running(self) -> bool:
        return self.state in (self.State.READING, self.State.APPLYING)

    @property
    def is_stalled(self) -> bool:
        return self.is_running and timezone.now() - self.moved_at > self.STALLED_AFTER
