"""KDMs that were made or received. `kdms.register.filing` writes these rows."""

import zlib

from django.db import models
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, limit_of
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import EVERYTHING, Own, WalledModel
from accounts.writers import writers
from devices.models import DeviceCertificate
from facilities.models import Share, Suite

_DIGEST, _OWNER = "certificate__recipient_digest", "device__facility__organisation"


class FiledKdm(WalledModel):
    """What a KDM says, and whom it was filed for. Whether it still fits is never stored."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("filed by"), db_index=False
    )
    filed_at = models.DateTimeField(_("filed"), default=timezone.now)
    digest = models.CharField(
        max_length=64
    )  # of the canonical XML, which a mail program's line ends leave alone

    # Where its unit served when it was filed, if the filer could see that. So the KDM stays that exhibitor's when
    # the unit is sold or the share revoked, and that screen is known to be stale when the unit leaves it.
    exhibitor = models.ForeignKey(Organisation, models.CASCADE, related_name="+", null=True, db_index=False)
    suite = models.ForeignKey(Suite, models.SET_NULL, related_name="+", null=True)

    recipient = models.CharField(max_length=32)  # a certificate's `recipient_digest`
    message_id = models.CharField(max_length=45, blank=True)
    cpl_id = models.CharField(_("CPL"), max_length=45, blank=True)  # urn:uuid, in lower case
    not_before = models.DateTimeField(_("opens"))
    not_after = models.DateTimeField(_("closes"))
    is_sound = models.BooleanField(default=True)  # none of `findings` is an error

    title = models.TextField(_("title"), blank=True)
    file_name = models.TextField(blank=True)
    issuer = models.TextField(blank=True)
    serial_number = models.TextField(blank=True)
    subject = models.TextField(blank=True)
    device_thumbprints = models.JSONField(null=True)  # NULL for Interop, which has no list
    findings = models.JSONField(default=list)  # of the file alone, which neither inventory nor date affects
    packed = models.BinaryField()  # the file as it came, deflated. Lists defer it

    # The columns that a `Kdm` has by the same names.
    FACTS = (
        *("digest", "recipient", "message_id", "cpl_id", "not_before", "not_after"),
        *("title", "issuer", "serial_number", "subject"),
    )

    changed_by = Own(right=writers)

    class Meta:
        verbose_name = _("KDM")
        verbose_name_plural = _("KDMs")
        constraints = [models.UniqueConstraint(fields=["organisation", "digest"], name="kdm_filed_once")]
        indexes = [
            models.Index(fields=["organisation", "id"], name="kdms_by_filer"),
            models.Index(fields=["exhibitor", "id"], name="kdms_by_exhibitor"),
            models.Index(fields=["cpl_id", "organisation", "id"], name="kdms_by_cpl"),
            models.Index(fields=["recipient", "cpl_id"], name="kdms_by_recipient"),
            models.Index(fields=["message_id"], name="kdms_by_message"),
            models.Index(fields=["not_after"], name="kdms_by_end"),
        ]

    def __str__(self) -> str:
        return self.title or self.file_name

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        if actor.is_operator:
            return EVERYTHING
        if actor.is_distributor:
            return Own()(actor)
        ours = Q(organisation=actor.organisation_id) | Q(exhibitor=actor.organisation_id)
        if limit_of(actor) is not None:
            ours &= Q(Exists(holders(actor)))
        return ours | Q(Exists(_heirs(actor)), exhibitor=None)

    @property
    def content(self) -> bytes:
        return zlib.decompress(self.packed)


def holders(actor: Actor) -> QuerySet[DeviceCertificate]:
    """For a subquery: who holds or held the outer KDM's certificate, as far as the actor may know."""
    return DeviceCertificate.objects.visible_to(actor).filter(**{_DIGEST: OuterRef("recipient")})


def is_held() -> Q:
    return Q(retired_at=None, device__retired_at=None, device__facility__archived_at=None, is_overruled=False)


def _heirs(actor: Actor) -> QuerySet[DeviceCertificate]:
    """A KDM that was filed for no screen goes to the first to hold its certificate, if that shares with the filer."""
    shares = Share.objects.filter(
        Q(facility=None) | Q(facility=OuterRef("device__facility")),
        exhibitor=actor.organisation_id,
        distributor=OuterRef(OuterRef("organisation")),
    )
    rivals = DeviceCertificate.objects.filter(is_held(), **{_DIGEST: OuterRef(_DIGEST)})
    rivals = rivals.exclude(**{_OWNER: actor.organisation_id})
    is_first = is_held() & ~Exists(rivals.filter(added_at__lte=OuterRef("added_at")))
    return holders(actor).filter(Exists(shares), is_first | ~Exists(rivals))
