from django.http import HttpResponse
from django.utils.http import content_disposition_header

from accounts.actors import Actor
from devices.models import Device, DeviceCertificate
from devices.trust import Trust
from flmcore.findings import Refused
from flmcore.text import slug

PEM = "application/x-pem-file"


def chain_response(device: Device, held: DeviceCertificate, actor: Actor | None = None) -> HttpResponse:
    """Raises Refused for a chain that must get no keys, since a bare chain has no way to say so."""
    if objections := Trust.load(actor).objections(held):
        raise Refused(*objections).within(str(device))
    disposition = content_disposition_header(True, f"{slug(str(device)) or 'device'}.pem")
    return HttpResponse(held.chain_pem, content_type=PEM, headers={"Content-Disposition": disposition})
