"""What releases have added to the data opens too. `tests/release/` tries what 1.0.0 already had."""

import json
import zipfile

import pytest

from tests.processes import SERVER_URL
from tests.release.test_stored_data import RELEASES


@pytest.mark.processes
@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda path: path.name)
def test_its_kdms_bookings_webhooks_closures_and_spares_are_there(hubs, release):
    hub, expected = hubs.new(migrated=False), json.loads((release / "expected.json").read_text())
    if SERVER_URL:
        hub.run("restore", release / "backup.zip")
    else:
        zipfile.ZipFile(release / "data.zip").extractall(hub.data)
        hub.run("migrate")
    call = f"read_additions({expected['token']!r})"
    found = hub.python(
        f"import json; from tests.promises.reading import read_additions; print(json.dumps({call}))"
    )
    assert all(expected["additions"].values())
    assert json.loads(found).items() >= expected["additions"].items()
