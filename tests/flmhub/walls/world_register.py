import zlib

from django.utils import timezone

from devices.models import DeviceCertificate
from kdms.models import FiledKdm, ListedKdm, Listing

PARAMETERS = {"kdm_id": FiledKdm}


def add_rows(facility):
    held = DeviceCertificate.objects.first()
    now = timezone.now()
    listing = Listing.objects.create(
        omb=held.device.omb, at=now, fresh_until=now, gives_ids=True, is_described=True
    )
    ListedKdm.objects.create(listing=listing, cpl_id=facility.name)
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
