"""Which stored chains a block reaches, and announcing it when that changes."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.db.models.signals import post_delete, post_save, pre_save
from django.dispatch import receiver

from devices.models import Certificate, Device, DeviceCertificate, Issuer
from devices.models.trust import Ancestor, BlockedCertificate
from devices.signals import blocks_changed


def holds_any(thumbprints: Iterable[object]) -> Q:
    """The rows of DeviceCertificate with one of these in their chain, or above a chain that is cut short."""
    members = certificates_with(thumbprints)
    below = Ancestor.objects.filter(thumbprint__in=thumbprints).values("leaf")
    return (
        Q(certificate__in=members)
        | Q(issuers__in=Issuer.objects.filter(certificate__in=members).values("chain"))
        | Q(root=None, certificate__in=below)
    )


def certificates_with(thumbprints: Iterable[object]) -> QuerySet[Certificate, Any]:
    """The keys of certificates that have one of these as either kind of thumbprint."""
    # For an OR of two subqueries, PostgreSQL would read every certificate.
    keys = Certificate.objects.values("pk")
    return keys.filter(certificate_thumbprint__in=thumbprints).union(
        keys.filter(public_key_thumbprint__in=thumbprints)
    )


def announce(reached: Q, thumbprints: Iterable[str] = ()) -> None:
    """Tell of the cinemas that use these rows of DeviceCertificate, or a device known by such a thumbprint."""
    holders = DeviceCertificate.objects.filter(reached, retired_at=None).values("device")
    devices = Device.objects.filter(
        Q(pk__in=holders) | Q(known_thumbprint__in=thumbprints), retired_at=None, facility__archived_at=None
    )
    places = devices.order_by("facility", "auditorium__position").values_list("facility", "auditorium__name")
    facilities: dict[UUID, list[str]] = defaultdict(list)
    for facility, auditorium in places:
        names = facilities[facility]
        if auditorium is not None and auditorium not in names:
            names.append(auditorium)
    if facilities:
        blocks_changed.send(BlockedCertificate, facilities=dict(facilities))


@receiver(pre_save, sender=BlockedCertificate)
def _note_earlier(instance: BlockedCertificate, **_kwargs: Any) -> None:
    stored = BlockedCertificate.objects.filter(pk=instance.pk)
    instance.earlier_thumbprints = frozenset(stored.values_list("thumbprint", flat=True))


@receiver(post_save, sender=BlockedCertificate)
def _saved(instance: BlockedCertificate, raw: bool, **_kwargs: Any) -> None:
    if not raw and (changed := instance.earlier_thumbprints ^ {instance.thumbprint}):
        announce(holds_any(changed), changed)


@receiver(post_delete, sender=BlockedCertificate)
def _lifted(instance: BlockedCertificate, **_kwargs: Any) -> None:
    announce(holds_any([instance.thumbprint]), [instance.thumbprint])
