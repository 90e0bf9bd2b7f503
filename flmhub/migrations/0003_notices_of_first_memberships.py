from typing import Any

from django.db import migrations
from django.db.models import F


def forwards(apps: Any, schema_editor: Any) -> None:
    apps.get_model("flmhub", "Notice").objects.filter(user__is_operator=False).update(membership=F("user"))


class Migration(migrations.Migration):
    dependencies = [("flmhub", "0002_notices_by_membership")]

    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
