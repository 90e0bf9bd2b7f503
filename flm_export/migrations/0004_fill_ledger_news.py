"""Note the FacilityIDs and auditoriums as they stand, so that their next change can be named."""

from itertools import groupby
from typing import Any

from django.db import migrations
from django.db.models import OuterRef, Subquery

from flmcore.batches import batched

LATER = 2


def fill(apps: Any, schema_editor: object) -> None:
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

    # The contests that the upgrade has found are news to both feeds.
    note = apps.get_model("flm_export.LedgerNote")
    doubted = apps.get_model("facilities.Facility").objects.filter(contest__gte=LATER)
    note.objects.bulk_create(
        note(exhibitor_id=owner, facility_id=pk, reassessed=[])
        for pk, owner in doubted.values_list("pk", "organisation")
    )


class Migration(migrations.Migration):
    dependencies = [("flm_export", "0003_ledger_news"), ("facilities", "0003_first_claims")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
