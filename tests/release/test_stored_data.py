"""The data of every release opens, whole, in this one."""

import json
import zipfile
from pathlib import Path

import pytest

from tests.processes import SERVER_URL

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


def within(answer, earlier):
    """The answer, less the fields that it has gained since."""
    if isinstance(answer, dict) and isinstance(earlier, dict):
        return {key: within(answer[key], earlier[key]) for key in earlier.keys() & answer.keys()}
    if isinstance(answer, list) and isinstance(earlier, list) and len(answer) == len(earlier):
        return list(map(within, answer, earlier))
    return answer


def test_there_is_a_release():
    assert RELEASES


@pytest.mark.processes
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_its_data_folder_or_on_postgresql_its_backup_gives_the_same_answers(hubs, release):
    hub, expected = hubs.new(migrated=False), json.loads((release / "expected.json").read_text())
    if SERVER_URL:
        hub.run("restore", release / "backup.zip")
    else:
        zipfile.ZipFile(release / "data.zip").extractall(hub.data)
        hub.run("migrate")
    hub.run("verify_revisions")
    call = f"read_hub({expected['token']!r}, {expected['cursor']!r})"
    answers = json.loads(
        hub.python(f"import json; from tests.release.reading import read_hub; print(json.dumps({call}))")
    )
    assert within(answers, expected["answers"]) == expected["answers"]
