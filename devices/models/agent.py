"""A site agent: the program that reads a cinema's devices where the hub cannot reach them."""

from datetime import timedelta

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, limit_of
from accounts.ids import new_id
from accounts.models import Organisation, Token
from accounts.walls import Own, WalledModel
from facilities.walls import FacilityOwner

# Long enough for a router or the agent's machine to restart.
SILENT_AFTER = timedelta(minutes=15)


def may_enrol(actor: Actor) -> bool:
    """An exhibitor's owner, or a program that an owner has let write."""
    is_allowed = actor.can_manage or (isinstance(actor, Token) and actor.can_edit)
    return is_allowed and not actor.is_distributor and limit_of(actor) is None


def _in_sight(actor: Actor) -> Q:
    """Whoever is limited to some cinemas sees only the agents that serve those."""
    if limit_of(actor) is None:
        return Own()(actor)
    return Q(pk__in=Agent.objects.filter(FacilityOwner("ombs__device__facility")(actor)).values("pk"))


class Agent(WalledModel):
    """`devices.polling.agents` writes these rows. Only hashes of the code and the credential are kept."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Not enrolled yet")
        ACTIVE = "active", _("In touch")
        SILENT = "silent", _("Silent")
        REVOKED = "revoked", _("Revoked")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("organisation")
    )
    name = models.CharField(_("name"), max_length=200, help_text=_("Such as the cinema that it stands in."))
    created_at = models.DateTimeField(_("created"), default=timezone.now, editable=False)
    code_digest = models.CharField(max_length=64, null=True, blank=True, unique=True, editable=False)
    code_expires_at = models.DateTimeField(_("code expires"), null=True, editable=False)
    digest = models.CharField(max_length=64, null=True, blank=True, unique=True, editable=False)
    enrolled_at = models.DateTimeField(_("enrolled"), null=True, editable=False)
    last_seen_at = models.DateTimeField(_("last heard from"), null=True, editable=False)
    revoked_at = models.DateTimeField(_("revoked"), null=True, editable=False)
    version = models.CharField(_("version"), max_length=40, blank=True, editable=False)
    last_report = models.PositiveBigIntegerField(default=0, editable=False)  # its number

    enrolment_code: str | None = None  # known only to the instance that made it

    seen_by = staticmethod(_in_sight)
    changed_by = Own(right=may_enrol)

    class Meta:
        verbose_name = _("site agent")
        verbose_name_plural = _("site agents")
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def state(self) -> State:
        if self.revoked_at:
            return self.State.REVOKED
        if not (self.digest and self.last_seen_at):
            return self.State.WAITING
        return self.State.SILENT if timezone.now() - self.last_seen_at > SILENT_AFTER else self.State.ACTIVE
