from dataclasses import asdict
from typing import Any

from django.db import migrations

from devices.lineage import Tracer
from devices.pki.certificates import readable
from flmcore.batches import batched


def trace(apps: Any, _schema_editor: Any) -> None:
    certificates, ancestor = (
        apps.get_model("devices", "Certificate").objects,
        apps.get_model("devices", "Ancestor"),
    )
    cut_short = apps.get_model("devices", "DeviceCertificate").objects.filter(root=None)
    ders = certificates.filter(pk__in=cut_short.values("certificate")).values_list("der", flat=True)
    tracer = Tracer(certificates.all())
    rows = (
        ancestor(leaf_id=leaf.fingerprint, **asdict(forebear))
        for der in ders.iterator()
        if (leaf := readable(bytes(der)))
        for forebear in tracer.forebears(leaf)
    )
    for batch in batched(rows, 500):
        ancestor.objects.bulk_create(batch, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [("devices", "0002_trust")]

    operations = [migrations.RunPython(trace, migrations.RunPython.noop)]
