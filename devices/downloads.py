from django.http import HttpResponse
from django.utils.http import content_disposition_header

from devices.models import Device, DeviceCertificate
from flmcore.text import slug

PEM = "application/x-pem-file"


def chain_response(device: Device, held: DeviceCertificate) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slug(str(device)) or 'device'}.pem")
    return HttpResponse(held.chain_pem, content_type=PEM, headers={"Content-Disposition": disposition})
