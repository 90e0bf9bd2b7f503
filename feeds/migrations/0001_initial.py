import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import accounts.ids


class Migration(migrations.Migration):
    initial = False

    dependencies = [
        ("accounts", "0001_initial"),
        ("facilities", "0003_first_claims"),
        ("flm_export", "0005_move_to_feeds"),
    ]

    # The tables are there already, with their rows.
    state = [
        migrations.CreateModel(
            name="LedgerNote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reassessed", models.JSONField(null=True)),
                (
                    "distributor",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
                (
                    "exhibitor",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Subscription",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="The system that the cinemas come from.",
                        max_length=200,
                        verbose_name="name",
                    ),
                ),
                (
                    "url",
                    models.CharField(
                        help_text="Such as https://flm.example.com/flm/",
                        max_length=2000,
                        verbose_name="address of the list",
                    ),
                ),
                ("sealed_credentials", models.TextField(blank=True, editable=False)),
                (
                    "interval_minutes",
                    models.PositiveIntegerField(
                        default=15,
                        validators=[
                            django.core.validators.MinValueValidator(2),
                            django.core.validators.MaxValueValidator(10080),
                        ],
                        verbose_name="minutes between checks",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="check automatically")),
                ("etag", models.TextField(blank=True, editable=False)),
                ("base_url", models.TextField(blank=True, editable=False)),
                (
                    "list_due_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="next check"
                    ),
                ),
                ("list_failures", models.PositiveIntegerField(default=0, editable=False)),
                ("is_requested", models.BooleanField(default=False, editable=False)),
                ("paused_until", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("claim", models.UUIDField(editable=False, null=True)),
                ("claimed_until", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "organisation",
                    models.ForeignKey(
                        limit_choices_to={"kind": "exhibitor"},
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="exhibitor",
                    ),
                ),
            ],
            options={
                "verbose_name": "subscription",
                "verbose_name_plural": "subscriptions",
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Mirror",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("identifier", models.TextField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("listed", "Listed"),
                            ("held", "Held"),
                            ("leaving", "Leaving"),
                            ("gone", "Gone"),
                            ("detached", "Detached"),
                        ],
                        default="listed",
                        max_length=20,
                    ),
                ),
                ("href", models.TextField()),
                ("modified", models.DateTimeField()),
                ("fetch_at", models.DateTimeField(null=True)),
                ("agreed_at", models.DateTimeField(null=True)),
                ("failures", models.PositiveIntegerField(default=0)),
                ("findings", models.JSONField(default=list)),
                (
                    "facility",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                (
                    "subscription",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="mirrors",
                        to="feeds.subscription",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SubscriptionRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "result",
                    models.CharField(
                        choices=[
                            ("running", "Running"),
                            ("done", "Done"),
                            ("problems", "Done, with problems"),
                            ("failed", "Failed"),
                            ("interrupted", "Interrupted"),
                        ],
                        default="running",
                        max_length=20,
                    ),
                ),
                ("counts", models.JSONField(default=dict)),
                ("findings", models.JSONField(default=list)),
                (
                    "subscription",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="feeds.subscription",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="LedgerEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.BigIntegerField()),
                ("first_number", models.BigIntegerField()),
                ("is_visible", models.BooleanField()),
                ("modified", models.DateTimeField()),
                ("zone", models.TextField(blank=True)),
                ("identifier", models.TextField(default="")),
                ("rekeyed", models.JSONField(default=dict)),
                ("rezoned", models.BigIntegerField(default=0)),
                ("happened", models.JSONField(default=list)),
                ("former_ids", models.JSONField(default=dict)),
                (
                    "facility",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                (
                    "reader",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="flm_export.revision",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["reader", "number"], name="ledger_in_order")],
                "constraints": [
                    models.UniqueConstraint(fields=("reader", "facility"), name="one_entry_to_a_facility")
                ],
            },
        ),
        migrations.CreateModel(
            name="LedgerFork",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("after", models.BigIntegerField()),
                ("mark", models.UUIDField()),
                (
                    "reader",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("reader", "after"), name="one_fork_to_a_number")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="subscription",
            constraint=models.UniqueConstraint(
                fields=("organisation", "url"),
                name="list_subscribed_once",
                violation_error_message="There is a subscription to this list already.",
            ),
        ),
        migrations.AddIndex(
            model_name="mirror",
            index=models.Index(fields=["subscription", "state", "fetch_at"], name="mirrors_to_work_on"),
        ),
        migrations.AddConstraint(
            model_name="mirror",
            constraint=models.UniqueConstraint(fields=("subscription", "identifier"), name="listed_once"),
        ),
    ]

    operations = [migrations.SeparateDatabaseAndState(state_operations=state)]
