"""Users of 1.0.0 keep their access, and are not mailed again what they have been told."""

import json

import pytest

_SCRIPT = """
import json
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

released = [("accounts", "0001_initial"), ("flmhub", "0001_initial")]
old = MigrationExecutor(connection).migrate(released).apps.get_model
for kind, role, is_active in (("exhibitor", "editor", True), ("distributor", "owner", False)):
    organisation = old("accounts.Organisation").objects.create(slug=kind, name=kind, kind=kind)
    user = old("accounts.User").objects.create(email=role, organisation=organisation, role=role, is_active=is_active)
    old("flmhub.Notice").objects.create(user=user, event="told")
old("flmhub.Digest").objects.create(user=user, told_through_run=7)
operator = old("accounts.User").objects.create(email="operator", is_operator=True)
old("flmhub.Notice").objects.create(user=operator, event="told")
call_command("migrate", verbosity=0)

from accounts.models import User
from flmhub.models import Digest, Notice

columns = ("organisation__slug", "role", "is_active", "cinemas")
users = {user.email: [user.can_edit, *user.memberships.values_list(*columns)] for user in User.objects.all()}
told = list(Notice.objects.order_by("pk").values_list("membership__role", flat=True))
print(json.dumps([users, told, list(Digest.objects.values_list("membership__role", "told_through_run"))]))
"""


@pytest.mark.processes
def test_each_user_gets_a_membership(hubs):
    users, told, digests = json.loads(hubs.new(migrated=False).python(_SCRIPT))
    assert users == {
        "editor": [True, ["exhibitor", "editor", True, None]],
        "owner": [False, ["distributor", "owner", False, None]],
        "operator": [True],
    }
    assert (told, digests) == (["editor", "owner", None], [["owner", 7]])
