"""What distributors ask of exhibitors, and the answers. `facilities.correspondence` writes these."""

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import Own, WalledModel, editors, managers
from facilities.models.auditorium import Auditorium
from facilities.walls import FacilityOwner, FacilityReaders

LONGEST_TEXT = 2000


class Message(WalledModel):
    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    distributor = models.ForeignKey(Organisation, models.CASCADE, related_name="+", verbose_name=_("from"))
    text = models.TextField(_("message"), max_length=LONGEST_TEXT)
    sent_at = models.DateTimeField(_("sent"), default=timezone.now, editable=False)
    answer = models.TextField(_("answer"), max_length=LONGEST_TEXT, blank=True)
    answered_at = models.DateTimeField(_("answered"), null=True, editable=False)

    class Meta:
        abstract = True
        ordering = ["-id"]


class AccessRequest(Message):
    """One that names no exhibitor is kept all the same and waits, so that asking tells nothing of who is here."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        GRANTED = "granted", _("Granted")
        DECLINED = "declined", _("Declined")

    addressed_to = models.CharField(_("to"), max_length=500)
    exhibitor = models.ForeignKey(Organisation, models.CASCADE, related_name="+", null=True)
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.WAITING)

    changed_by = Own("exhibitor", managers)

    class Meta(Message.Meta):
        verbose_name = _("request for access")
        verbose_name_plural = _("requests for access")

    def __str__(self) -> str:
        return _("%(distributor)s asks for access") % {"distributor": self.distributor}

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        return Own("distributor")(actor) if actor.is_distributor else cls.changed_by(actor)


class ProblemReport(Message):
    """Between one distributor and one exhibitor: neither another distributor nor the cinema's buyer reads it."""

    auditorium = models.ForeignKey(
        Auditorium, models.CASCADE, related_name="reports", verbose_name=_("screen")
    )
    exhibitor = models.ForeignKey(Organisation, models.CASCADE, related_name="+")

    class Meta(Message.Meta):
        verbose_name = _("reported problem")
        verbose_name_plural = _("reported problems")

    def __str__(self) -> str:
        return f"{self.auditorium.facility}, {self.auditorium}"

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        party = Own("distributor" if actor.is_distributor else "exhibitor", despite_limit=True)(actor)
        return party & FacilityReaders("auditorium__facility")(actor)

    @classmethod
    def changed_by(cls, actor: Actor) -> Q:
        """Answering is no change to the FLM, so a mirrored cinema is open to it."""
        return FacilityOwner("auditorium__facility", editors)(actor) & Q(
            exhibitor=F("auditorium__facility__organisation")
        )
