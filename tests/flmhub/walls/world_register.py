import zlib

from django.utils import timezone

from devices.models import DeviceCertificate
from kdms.models.register import FiledKdm

PARAMETERS = {"kdm_id": FiledKdm}


def add_rows(facility):
    held = DeviceCertificate.objects.first()
    FiledKdm.objects.create(
        organisation=facility.organisation,
        exhibitor=facility.organisation,
        suite=held.device.suite,
        recipient=held.certificate.recipient_digest,
        title=facility.name,
        not_before=timezone.now(),
        not_after=held.valid_until,
        packed=zlib.compress(facility.name.encode()),
    )
