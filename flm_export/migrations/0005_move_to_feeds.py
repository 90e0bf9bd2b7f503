"""Hand the ledger and the subscriptions to the app `feeds`. Their tables are renamed, and keep their rows."""

from functools import partial

from django.apps.registry import Apps
from django.db import migrations

MOVED = ("ledgerentry", "ledgerfork", "ledgernote", "mirror", "subscriptionrun", "subscription")


def relabel(old: str, new: str, apps: Apps, schema_editor: object) -> None:
    """Permissions and the admin's log point to these rows."""
    types = apps.get_model("contenttypes.ContentType").objects
    types.filter(app_label=old, model__in=MOVED).update(app_label=new)


class Migration(migrations.Migration):
    dependencies = [
        ("flm_export", "0004_fill_ledger_news"),
        ("contenttypes", "0002_remove_content_type_name"),
    ]

    operations = [
        *(migrations.AlterModelTable(name, f"feeds_{name}") for name in MOVED),
        migrations.SeparateDatabaseAndState(
            state_operations=[migrations.DeleteModel(name) for name in MOVED]
        ),
        migrations.RunPython(
            partial(relabel, "flm_export", "feeds"), partial(relabel, "feeds", "flm_export")
        ),
    ]
