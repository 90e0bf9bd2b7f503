from dataclasses import dataclass
from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, limit_of
from accounts.ids import new_id
from accounts.models import Organisation, Token, User
from accounts.walls import NOTHING, Own, WalledModel, editors


@dataclass(frozen=True)
class _Importers:
    """An outcome may speak of any cinema, so whoever is limited to some sees only their own imports."""

    job: str = ""

    def __call__(self, actor: Actor) -> models.Q:
        own = Own(f"{self.job}organisation", right=editors, despite_limit=True)(actor)
        if limit_of(actor) is None:
            return own
        sender = "user" if isinstance(actor, User) else "token" if isinstance(actor, Token) else None
        return own & models.Q(**{f"{self.job}{sender}": actor}) if sender else NOTHING


class ImportJob(WalledModel):
    """An upload, on its way through preview to import. `flm_export.importing.jobs` moves it along."""

    class State(models.TextChoices):
        READING = "reading", _("Reading")
        MAPPING = "mapping", _("Waiting for its columns to be named")
        PREVIEWED = "previewed", _("Waiting for confirmation")
        APPLYING = "applying", _("Importing")
        DONE = "done", _("Done")
        FAILED = "failed", _("Stopped")

    # A job that has not moved for so long has lost its worker, or its user.
    STALLED_AFTER = timedelta(minutes=3)
    ABANDONED_AFTER = timedelta(days=1)
    # Programs import every night, and history has what they changed.
    PROGRAMS_KEPT = timedelta(days=30)

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("exhibitor")
    )
    user = models.ForeignKey(User, models.SET_NULL, related_name="+", verbose_name=_("who"), null=True)
    # A program's job has no preview to confirm, and no user.
    token = models.ForeignKey(Token, models.SET_NULL, related_name="+", null=True)
    file_name = models.TextField(_("file"))
    # A file may hold private keys or passwords, so it is encrypted with a key that the database never sees.
    sealed_file = models.BinaryField(default=b"")
    reason = models.TextField(_("why"), blank=True)
    force = models.BooleanField(default=False)
    dry_run = models.BooleanField(default=False)
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.READING)
    created_at = models.DateTimeField(_("uploaded"), default=timezone.now)
    moved_at = models.DateTimeField(default=timezone.now)
    claim = models.UUIDField(null=True)  # of the worker that runs it
    files_done = models.PositiveIntegerField(default=0)
    files_total = models.PositiveIntegerField(default=0)
    counts = models.JSONField(default=dict)  # by status
    remarks = models.JSONField(default=list)  # findings that every cinema of a file has
    headers = models.JSONField(default=list)  # of its sheets, for the mapping page
    # See `Options` for these.
    previewed = models.JSONField(default=dict)
    answers = models.JSONField(default=dict)
    held = models.JSONField(default=list)
    mapping = models.JSONField(default=dict)

    seen_by = changed_by = _Importers()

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


class ImportResult(WalledModel):
    """One outcome of a job's latest step. A job may have thousands, so they are read a page at a time."""

    id = models.BigAutoField(primary_key=True)
    job = models.ForeignKey(ImportJob, models.CASCADE, related_name="results")
    status = models.CharField(max_length=20)
    changes_keys = models.BooleanField(default=False)
    asks = models.BooleanField(default=False)
    name = models.TextField()  # to sort and search by
    outcome = models.JSONField()  # `Outcome.as_json()`

    seen_by = changed_by = _Importers("job__")

    def __str__(self) -> str:
        return self.name


class SheetMapping(WalledModel):
    """What a person said that the columns of a header mean, for the organisation's next sheet with it."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    signature = models.CharField(max_length=64)  # see `Header.signature`
    columns = models.JSONField()  # from the sheet's titles to ours

    seen_by = changed_by = Own(right=editors)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "signature"], name="one_mapping_per_header")
        ]

    def __str__(self) -> str:
        return ", ".join(self.columns)
