from typing import Any

from django.db import migrations, models


def date_by_last_clean_run(apps: Any, _schema_editor: Any) -> None:
    runs = apps.get_model("flm_export", "SubscriptionRun").objects.filter(
        subscription=models.OuterRef("subscription"), result="done"
    )
    up_to_date = apps.get_model("flm_export", "Mirror").objects.filter(state="listed", fetch_at=None)
    up_to_date.update(agreed_at=models.Subquery(runs.order_by("-id").values("started_at")[:1]))


class Migration(migrations.Migration):
    dependencies = [
        ("flm_export", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="mirror",
            name="agreed_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.RunPython(date_by_last_clean_run, migrations.RunPython.noop),
    ]
