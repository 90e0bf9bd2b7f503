"""Credentials and rows for the requests that are timed."""

import random
from typing import Any

from django.test import Client

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation, Token, User
from accounts.tokens import issue_token
from devices.models import DeviceCertificate
from flm_export.models import Publication


def sample(count: int) -> dict[str, Any]:
    """Facilities from all over the hub, as the distributor who sees them all asks for them."""
    distributor, exhibitor = (Organisation.objects.get(slug=slug) for slug in ("films", "circuit-1"))
    ids = random.Random(1).sample(
        list(Publication.objects.order_by("pk").values_list("pk", flat=True)), count
    )
    facilities = []
    for publication in Publication.objects.filter(pk__in=ids).select_related("facility", "revision"):
        held = DeviceCertificate.objects.filter(device__facility=publication.pk, device__type="SM")[0]
        facilities.append(
            {
                "id": str(publication.pk),
                "facility_id": publication.facility.identifier,
                "message_id": str(publication.current_revision.message_id),
                "serial": held.device.serial,
                "thumbprint": held.certificate.certificate_thumbprint,
            }
        )
    return {
        "token": issue_token(Token(organisation=distributor, name="benchmark"), COMMAND_LINE),
        "sessions": {each.kind: session(each) for each in (distributor, exhibitor)},
        "facilities": facilities,
    }


def session(organisation: Organisation) -> str:
    email = f"{organisation.slug}@example.com"
    user = User.objects.filter(email=email).first() or User.objects.create_user(
        email, organisation=organisation
    )
    client = Client()
    client.force_login(user)
    return client.cookies["sessionid"].value
