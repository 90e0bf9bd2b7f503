import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import accounts.ids


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
        ("devices", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="TrustPolicy",
            fields=[
                (
                    "organisation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="trust_policy",
                        serialize=False,
                        to="accounts.organisation",
                    ),
                ),
                (
                    "requires_complete_chain",
                    models.BooleanField(
                        default=False,
                        help_text="The exhibitor must have every certificate from the media block’s up to the root.",
                        verbose_name="a screen whose chain is incomplete is not ready",
                    ),
                ),
                (
                    "requires_trusted_root",
                    models.BooleanField(
                        default=False,
                        help_text="Your own roots count, or the operator’s while you list none.",
                        verbose_name="a screen whose chain leads to no trusted root is not ready",
                    ),
                ),
            ],
            options={
                "verbose_name": "trust policy",
                "verbose_name_plural": "trust policies",
            },
        ),
        migrations.CreateModel(
            name="Ancestor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("thumbprint", models.CharField(blank=True, max_length=28)),
                ("name", models.TextField(blank=True)),
                ("fingerprint", models.CharField(blank=True, max_length=64)),
                (
                    "leaf",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="devices.certificate",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["thumbprint"], name="ancestors_by_thumbprint")],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("leaf", "thumbprint", "fingerprint"), name="ancestor_noted_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="DistributorRoot",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True,
                        help_text="Where this root came from, and how you checked it.",
                        verbose_name="note",
                    ),
                ),
                (
                    "added_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="added"
                    ),
                ),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="devices.certificate",
                        verbose_name="root",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="own_roots",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "trusted root",
                "verbose_name_plural": "trusted roots",
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("organisation", "certificate"), name="root_trusted_once")
                ],
            },
        ),
    ]
