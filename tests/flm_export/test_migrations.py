import pytest

from tests.passes import on_sqlite

_UPGRADE = """
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from flm_export.models import ImportResult

call_command("migrate", "flm_export", "0006", verbosity=0)
loader = MigrationLoader(connection)
apps = loader.project_state(list(loader.applied_migrations.keys() & loader.graph.nodes.keys())).apps
exhibitor = apps.get_model("accounts.Organisation").objects.create(slug="a", name="A", kind="exhibitor")
outcomes = [
    {"file": "a.xml", "name": "Élysée", "status": "updated", "findings": [{"code": "recipient-changed"}]},
    {"file": "b.pdf", "name": None, "status": "refused", "findings": []},
]
apps.get_model("flm_export.ImportJob").objects.create(organisation=exhibitor, outcomes=outcomes)

call_command("migrate", verbosity=0)
for row in ImportResult.objects.order_by("pk"):
    print(row.name, row.status, row.changes_keys, row.outcome["file"])
"""


@on_sqlite
@pytest.mark.processes
def test_the_outcomes_of_earlier_imports_become_rows(hubs):
    rows = hubs.new().python(_UPGRADE).splitlines()
    assert rows == ["elysee updated True a.xml", "b.pdf refused False b.pdf"]
