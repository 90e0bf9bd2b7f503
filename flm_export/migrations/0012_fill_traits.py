from collections import defaultdict
from typing import Any

from django.db import migrations

from flm_export.merging.matching.cinemas import SITE_NUMBERS
from flm_export.merging.matching.units import telling_serial
from flm_export.revisions.traits import digests
from flmcore.batches import batched


def _by_facility(rows: Any, facilities: list[Any], column: str) -> dict[Any, list[Any]]:
    found = defaultdict(list)
    for pk, value in rows.filter(facility__in=facilities).order_by().values_list("facility", column):
        found[pk].append(value)
    return found


def fill(apps: Any, schema_editor: Any) -> None:
    trait = apps.get_model("flm_export", "Trait")
    physical = apps.get_model("facilities", "Address").objects.filter(kind="physical")
    alternates = apps.get_model("facilities", "AlternateID").objects.filter(
        identifier__startswith=SITE_NUMBERS
    )
    devices = apps.get_model("devices", "Device").objects.filter(retired_at=None)
    facilities = apps.get_model("facilities", "Facility").objects.values_list("pk", "name", "identifier")
    for batch in batched(list(facilities), 500):
        keys = [pk for pk, *_ in batch]
        cities, numbers = _by_facility(physical, keys, "city"), _by_facility(alternates, keys, "identifier")
        serials = _by_facility(devices, keys, "serial")
        trait.objects.bulk_create(
            trait(facility_id=pk, digest=digest)
            for pk, name, identifier in batch
            for digest in digests(
                name, "".join(cities[pk]), [identifier, *numbers[pk]], map(telling_serial, serials[pk])
            )
        )


class Migration(migrations.Migration):
    dependencies = [("flm_export", "0011_traits"), ("devices", "0001_initial")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
