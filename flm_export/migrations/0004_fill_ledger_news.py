"""Note the FacilityIDs and auditoriums as they stand, so that their next change can be named."""

from itertools import groupby

from django.db import migrations
from django.db.models import OuterRef, Subquery

from flmcore.batches import batched


def fill(apps, schema_editor):
    facility = apps.get_model("facilities.Facility").objects.filter(pk=OuterRef("facility"))
    apps.get_model("flm_export.LedgerEntry").objects.update(
        identifier=Subquery(facility.values("identifier"))
    )

    model = apps.get_model("flm_export.Publication")
    auditoriums = apps.get_model("facilities.Auditorium").objects.order_by("facility_id")
    rows = auditoriums.values_list("facility_id", "pk", "name", "retired_at")
    publications = (
        model(pk=facility, screens={str(pk): None if retired else name for _, pk, name, retired in theirs})
        for facility, theirs in groupby(rows, lambda row: row[0])
    )
    for batch in batched(publications, 200):
        model.objects.bulk_update(batch, ["screens"])


class Migration(migrations.Migration):
    dependencies = [("flm_export", "0003_ledger_news")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
