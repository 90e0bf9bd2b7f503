import django.db.models.deletion
from django.db import migrations, models

import accounts.ids


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0004_logins"),
        ("flm_export", "0005_move_to_feeds"),
    ]

    operations = [
        migrations.AddField(
            model_name="importjob",
            name="answers",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="importjob",
            name="dry_run",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="importjob",
            name="headers",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="importjob",
            name="held",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="importjob",
            name="mapping",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="importjob",
            name="remarks",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="importjob",
            name="token",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="accounts.token"
            ),
        ),
        migrations.AlterField(
            model_name="importjob",
            name="state",
            field=models.CharField(
                choices=[
                    ("reading", "Reading"),
                    ("mapping", "Waiting for its columns to be named"),
                    ("previewed", "Waiting for confirmation"),
                    ("applying", "Importing"),
                    ("done", "Done"),
                    ("failed", "Stopped"),
                ],
                default="reading",
                max_length=20,
                verbose_name="state",
            ),
        ),
        migrations.CreateModel(
            name="ImportResult",
            fields=[
                ("id", models.BigAutoField(primary_key=True, serialize=False)),
                ("status", models.CharField(max_length=20)),
                ("changes_keys", models.BooleanField(default=False)),
                ("asks", models.BooleanField(default=False)),
                ("name", models.TextField()),
                ("outcome", models.JSONField()),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="results",
                        to="flm_export.importjob",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SheetMapping",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("signature", models.CharField(max_length=64)),
                ("columns", models.JSONField()),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("organisation", "signature"), name="one_mapping_per_header"
                    )
                ],
            },
        ),
    ]
