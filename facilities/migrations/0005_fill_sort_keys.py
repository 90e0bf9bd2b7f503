"""Derive the sort keys, and the makers and models that the search finds, from what is on file."""

from django.apps.registry import Apps
from django.db import migrations

from facilities.changes import new_edition
from facilities.lookup import search_text
from flmcore.text import sort_key


def fill(apps: Apps, schema_editor: object) -> None:
    facilities, screens = (apps.get_model("facilities", name).objects for name in ("Facility", "Auditorium"))
    devices = apps.get_model("devices.Device").objects.filter(retired_at=None).order_by()
    for pk, name in list(facilities.values_list("pk", "name")):
        makes = devices.filter(facility=pk).values_list("manufacturer", "model")
        equipment = search_text(sorted({each for make in makes for each in make}))
        facilities.filter(pk=pk).update(
            sort_key=sort_key(name), equipment_text=equipment, edition=new_edition()
        )
    keys = {name: sort_key(name) for name in screens.order_by().values_list("name", flat=True).distinct()}
    rows = [screens.model(pk=pk, sort_key=keys[name]) for pk, name in screens.values_list("pk", "name")]
    screens.bulk_update(rows, ["sort_key"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("facilities", "0004_sort_keys"), ("devices", "0001_initial")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
