"""Records this release for later ones to be tested against: `python -m tests.promises.freeze VERSION`.

It is 1.0.0's recorder, with a hub that holds all that today's can.
"""

import sys
from pathlib import Path
from unittest.mock import patch

from tests.release import freeze as recorder

FILL = """
import random, uuid
from django.test import Client
from devices.models import BlockedCertificate
from devices.polling.addresses import set_address
from facilities.sharing import share
from tests import factories
from tests.devices.pki.factory import chain
from tests.flm_export.formats.strategies import generate_flm
from tests.kdms.checks.files import kdm
from tests.promises.reading import read_additions
from tests.release import reading

reading._OF_TODAY += ("state", "closures")
exhibitor = factories.organisation("riverside")
distributor = factories.organisation("northlight", "distributor", feed_networks="127.0.0.1/32")
share(exhibitor, distributor, None, factories.TESTS)
factories.user(exhibitor)
assert factories.import_bytes(exhibitor, generate_flm(random.Random(1), 0.6)).ok
cinema = factories.cinema(exhibitor, name="Élysée")
factories.security_manager(cinema, "2").retire()
set_address(factories.security_manager(cinema), "127.0.0.1", 1, factories.TESTS)
BlockedCertificate.objects.create(thumbprint="A" * 27 + "=", reason="Stolen")
token = factories.token(distributor, write=True)
client, writer = (
    Client(headers={"Authorization": f"Bearer {secret}", "Host": "localhost"})
    for secret in (token, factories.token(exhibitor, write=True))
)
block, days = factories.security_manager(cinema), ("2099-03-01", "2099-03-07")
booking = {"title": "Tide", "cpl_ids": [uuid.uuid4().urn], "suites": [block.suite_id]}
key = kdm(block.certificates.get().chain, closes="2050-01-01T00:00:00+00:00")
spare = chain("LE SPB MD SM.IMB-227001.DC.DOLPHIN.DC2.SMPTE")
for made in (
    client.post("/api/v1/kdms/", {"file": factories.upload(key)}),
    client.post("/api/v1/bookings/", booking | dict(zip(("window_start", "window_end"), days)), "application/json"),
    client.post("/api/v1/webhooks/", {"url": "http://127.0.0.1:1/hook"}, "application/json"),
    writer.post("/api/v1/spares/", {"facility": cinema.pk, "file": factories.upload(spare.pem)}),
    writer.post(
        "/api/v1/closures/", {"facility": cinema.pk, "first_day": days[0], "last_day": days[1]}, "application/json"
    ),
):
    assert made.status_code < 300, made.content
cursor = client.get("/api/v1/changes/").json()["cursor"]
cinema.circuit = "Changed after the cursor"
cinema.save()
answers = {"answers": reading.read_hub(token, cursor), "additions": read_additions(token)}
print(json.dumps({"token": token, "cursor": cursor} | answers, indent=1))
"""


if __name__ == "__main__":
    with patch.object(recorder, "FILL", FILL):
        recorder.freeze(Path(recorder.__file__).resolve().with_name(sys.argv[1]))
