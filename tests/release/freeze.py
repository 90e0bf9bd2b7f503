"""Records this release for later ones to be tested against: `python -m tests.release.freeze VERSION`.

The hub is generated, and its keys, password and token open nothing else.
"""

import sys
import tempfile
import zipfile
from pathlib import Path

from tests.processes import Hub

FILL = """
import random
from django.test import Client
from devices.models import BlockedCertificate
from devices.polling.addresses import set_address
from facilities.sharing import share
from tests import factories
from tests.formats.strategies import generate_flm
from tests.release.reading import read_hub

exhibitor, distributor = factories.organisation("riverside"), factories.organisation("northlight", "distributor")
share(exhibitor, distributor, None, factories.TESTS)
factories.user(exhibitor)
assert factories.import_bytes(exhibitor, generate_flm(random.Random(1), 0.6)).ok
cinema = factories.cinema(exhibitor, name="Élysée")
factories.security_manager(cinema, "2").retire()
set_address(factories.security_manager(cinema), "127.0.0.1", 1, factories.TESTS)
BlockedCertificate.objects.create(thumbprint="A" * 27 + "=", reason="Stolen")
token = factories.token(distributor)
client = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"})
cursor = client.get("/api/v1/changes/").json()["cursor"]
cinema.circuit = "Changed after the cursor"
cinema.save()
print(json.dumps({"token": token, "cursor": cursor, "answers": read_hub(token, cursor)}, indent=1))
"""


def freeze(folder):
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        hub = Hub(Path(scratch), database=None)
        hub.env.pop("DATABASE_URL", None)
        hub.run("migrate")
        (folder / "expected.json").write_text(hub.python(f"import json\n{FILL}") + "\n")
        hub.run("spectacular", "--file", folder / "openapi.yaml")
        hub.run("backup", folder / "backup.zip")
        hub.python(
            "from django.db import connection; connection.cursor().execute('VACUUM'); connection.close()"
        )
        with zipfile.ZipFile(folder / "data.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name in ("flmhub.sqlite3", "secret-key", "identity.pem"):
                archive.write(hub.data / name, name)


if __name__ == "__main__":
    freeze(Path(__file__).resolve().with_name(sys.argv[1]))
