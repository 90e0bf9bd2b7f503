import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import accounts.ids


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("facilities", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ImportJob",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("file_name", models.TextField(verbose_name="file")),
                ("sealed_file", models.BinaryField(default=b"")),
                ("reason", models.TextField(blank=True, verbose_name="why")),
                ("force", models.BooleanField(default=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("reading", "Reading"),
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
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="uploaded"),
                ),
                ("moved_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("files_done", models.PositiveIntegerField(default=0)),
                ("files_total", models.PositiveIntegerField(default=0)),
                ("counts", models.JSONField(default=dict)),
                ("outcomes", models.JSONField(default=list)),
                ("previewed", models.JSONField(default=dict)),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="exhibitor",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="who",
                    ),
                ),
            ],
            options={
                "verbose_name": "import",
                "verbose_name_plural": "imports",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="LedgerNote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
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
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="revision")),
                ("message_id", models.UUIDField(unique=True)),
                ("issued_at", models.DateTimeField(verbose_name="issued")),
                ("author", models.TextField(verbose_name="who")),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("admin", "Edited in the browser"),
                            ("api", "Edited through the API"),
                            ("import", "Imported from an FLM"),
                            ("list", "Imported from a list or certificates"),
                            ("poll", "Read from the device"),
                            ("feed", "Mirrored from a feed"),
                            ("code", "Edited by a script"),
                        ],
                        max_length=20,
                        verbose_name="how",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="why")),
                ("rekeyed_auditoriums", models.JSONField(default=list)),
                ("recipients_changed", models.BooleanField()),
                ("content_digest", models.CharField(max_length=64)),
                ("gzipped", models.BinaryField()),
                (
                    "facility",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="facilities.facility",
                    ),
                ),
            ],
            options={
                "verbose_name": "revision",
                "verbose_name_plural": "revisions",
            },
        ),
        migrations.CreateModel(
            name="Publication",
            fields=[
                (
                    "facility",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="publication",
                        serialize=False,
                        to="facilities.facility",
                    ),
                ),
                ("is_current", models.BooleanField(default=False)),
                ("modified", models.DateTimeField(null=True)),
                ("key_digests", models.JSONField(default=dict)),
                ("rekeyed_in", models.JSONField(default=dict)),
                ("last_import_issued_at", models.DateTimeField(null=True)),
                (
                    "revision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="flm_export.revision",
                    ),
                ),
            ],
            options={
                "abstract": False,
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
                ("rekeyed", models.JSONField(default=dict)),
                ("rezoned", models.BigIntegerField(default=0)),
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
                        to="flm_export.subscription",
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
                        to="flm_export.subscription",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(
                condition=models.Q(("number__gt", 1), ("recipients_changed", True)),
                fields=["id"],
                name="later_key_changes",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                fields=("facility", "number"), name="one_revision_to_a_number"
            ),
        ),
        migrations.AddIndex(
            model_name="ledgerentry",
            index=models.Index(fields=["reader", "number"], name="ledger_in_order"),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=models.UniqueConstraint(fields=("reader", "facility"), name="one_entry_to_a_facility"),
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
