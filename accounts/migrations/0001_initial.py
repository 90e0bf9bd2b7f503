from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.core.management import call_command
from django.db import migrations, models

import accounts.ids
import accounts.models.invitation
import accounts.models.organisation


def create_cache_table(apps: Any, schema_editor: Any) -> None:
    """The table in which sign-in counts attempts."""
    call_command("createcachetable", database=schema_editor.connection.alias, verbosity=0)


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="e-mail address")),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                (
                    "role",
                    models.CharField(
                        choices=[("owner", "Owner"), ("editor", "Editor"), ("viewer", "Viewer")],
                        default="viewer",
                        help_text="A viewer reads. An editor also changes cinemas. An owner also manages people and sharing.",
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="may sign in")),
                (
                    "is_operator",
                    models.BooleanField(
                        default=False,
                        help_text="Runs the hub, and sees every organisation.",
                        verbose_name="operator",
                    ),
                ),
                (
                    "wants_email",
                    models.BooleanField(
                        default=True,
                        help_text="About expiring certificates, changed keys and the like.",
                        verbose_name="send me e-mail",
                    ),
                ),
                ("session_epoch", models.PositiveIntegerField(default=0, editable=False)),
            ],
            options={
                "verbose_name": "member",
                "verbose_name_plural": "members",
                "ordering": ["email"],
            },
        ),
        migrations.CreateModel(
            name="Organisation",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "slug",
                    models.SlugField(
                        help_text="What commands and other organisations call it.",
                        unique=True,
                        verbose_name="short name",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("exhibitor", "Exhibitor"), ("distributor", "Distributor")],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "omb_networks",
                    models.TextField(
                        blank=True,
                        help_text="One to a line, such as 10.20.0.0/16. With none, the hub contacts no media block.",
                        validators=[accounts.models.organisation.validate_networks],
                        verbose_name="networks that polling may reach",
                    ),
                ),
                (
                    "feed_networks",
                    models.TextField(
                        blank=True,
                        help_text="One to a line. Public addresses need no entry.",
                        validators=[accounts.models.organisation.validate_networks],
                        verbose_name="private networks that subscriptions may reach",
                    ),
                ),
                (
                    "approves_trusted_keys",
                    models.BooleanField(
                        default=False,
                        help_text="When a media block shows a new key whose chain ends in a root that the operator trusts, take it without asking. Anyone who can put such a device at that address then gets the screen’s keys.",
                        verbose_name="approve keys under a trusted root automatically",
                    ),
                ),
                (
                    "requires_totp",
                    models.BooleanField(
                        default=False,
                        help_text="Every member must give a one-time code to sign in.",
                        verbose_name="require an authenticator app",
                    ),
                ),
            ],
            options={
                "verbose_name": "organisation",
                "verbose_name_plural": "organisations",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail address")),
                (
                    "role",
                    models.CharField(
                        choices=[("owner", "Owner"), ("editor", "Editor"), ("viewer", "Viewer")],
                        default="viewer",
                        help_text="A viewer reads. An editor also changes cinemas. An owner also manages people and sharing.",
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                (
                    "expires_at",
                    models.DateTimeField(
                        default=accounts.models.invitation.end_of_lifetime,
                        editable=False,
                        verbose_name="expires",
                    ),
                ),
                ("accepted_at", models.DateTimeField(editable=False, null=True)),
                ("revoked_at", models.DateTimeField(editable=False, null=True)),
                (
                    "invited_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="invited by",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "invitation",
                "verbose_name_plural": "invitations",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now, verbose_name="when")),
                ("author", models.TextField(verbose_name="who")),
                ("action", models.TextField(verbose_name="what")),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "audit entry",
                "verbose_name_plural": "audit log entries",
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="user",
            name="organisation",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="members",
                to="accounts.organisation",
                verbose_name="organisation",
            ),
        ),
        migrations.CreateModel(
            name="Token",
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
                        help_text="The program that uses it.", max_length=200, verbose_name="name"
                    ),
                ),
                ("can_write", models.BooleanField(default=False, verbose_name="may change cinemas")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("hint", models.CharField(editable=False, max_length=10, verbose_name="begins with")),
                (
                    "created_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="created"
                    ),
                ),
                (
                    "expires_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="In UTC. Leave this empty and it lasts until it is revoked.",
                        null=True,
                        verbose_name="expires",
                    ),
                ),
                (
                    "last_used_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="last used"),
                ),
                (
                    "revoked_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="revoked"),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
                "verbose_name_plural": "API tokens",
                "ordering": ["-created_at"],
            },
        ),
        migrations.RunPython(create_cache_table, migrations.RunPython.noop),
    ]
