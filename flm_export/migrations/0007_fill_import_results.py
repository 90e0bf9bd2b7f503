from typing import Any

from django.db import migrations

from flmcore.text import fold

_OF_KEYS = {"recipient-changed", "recipient-removed", "recipient-added"}


def fill(apps: Any, schema_editor: Any) -> None:
    jobs, results = (apps.get_model("flm_export", name) for name in ("ImportJob", "ImportResult"))
    database = schema_editor.connection.alias
    for job, outcomes in jobs.objects.using(database).values_list("pk", "outcomes").iterator(20):
        results.objects.using(database).bulk_create(
            results(
                job_id=job,
                status=outcome["status"],
                changes_keys=any(finding["code"] in _OF_KEYS for finding in outcome["findings"]),
                name=fold(outcome["name"] or outcome["file"]),
                outcome=outcome,
            )
            for outcome in outcomes
        )


class Migration(migrations.Migration):
    dependencies = [("flm_export", "0006_import_results")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
