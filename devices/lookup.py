"""Finding devices by what a KDM or a label says."""

from django.db.models import QuerySet

from devices.models import Device, DeviceCertificate
from devices.trust import certificates_with


def with_thumbprint(thumbprint: str) -> QuerySet[Device]:
    """Devices that now hold a leaf with this certificate or public-key thumbprint."""
    # An unescaped + arrives from a query string as a space.
    thumbprint = thumbprint.replace(" ", "+")
    held = DeviceCertificate.objects.filter(certificate__in=certificates_with([thumbprint]), retired_at=None)
    known = Device.objects.filter(known_thumbprint=thumbprint).order_by().values("pk")
    return Device.objects.filter(pk__in=known.union(held.order_by().values("device")))
