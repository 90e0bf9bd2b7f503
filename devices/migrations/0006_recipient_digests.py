"""Give each certificate the digest by which a KDM names it."""

from django.apps.registry import Apps
from django.db import migrations, models

from devices.pki.names import recipient_digest
from flmcore.batches import batched


def fill_digests(apps: Apps, schema_editor: object) -> None:
    rows = apps.get_model("devices", "Certificate").objects
    for keys in batched(list(rows.exclude(not_after=None).values_list("pk", flat=True)), 200):
        batch = list(rows.filter(pk__in=keys).only("issuer", "serial_number", "subject"))
        for row in batch:
            row.recipient_digest = recipient_digest(row.issuer, row.serial_number, row.subject)
        rows.bulk_update(batch, ["recipient_digest"])


class Migration(migrations.Migration):
    dependencies = [("devices", "0005_judge_again")]

    operations = [
        migrations.AddField("certificate", "recipient_digest", models.CharField(blank=True, max_length=32)),
        migrations.AddIndex(
            "certificate", models.Index(fields=["recipient_digest"], name="certificates_by_recipient")
        ),
        migrations.AddIndex("certificate", models.Index(fields=["common_name"], name="certificates_by_name")),
        migrations.RunPython(fill_digests, migrations.RunPython.noop),
    ]
