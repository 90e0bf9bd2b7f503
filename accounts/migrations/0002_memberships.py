import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import accounts.ids


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="invitation",
            name="cinemas",
            field=models.JSONField(blank=True, editable=False, null=True, verbose_name="cinemas"),
        ),
        migrations.AddField(
            model_name="organisation",
            name="is_listed",
            field=models.BooleanField(
                default=False,
                help_text="Exhibitors can pick you from a list when they share. They see your name and short name.",
                verbose_name="listed",
            ),
        ),
        migrations.AddField(
            model_name="token",
            name="can_manage",
            field=models.BooleanField(
                default=False, help_text="As an owner does.", verbose_name="may manage people and sharing"
            ),
        ),
        migrations.AddField(
            model_name="token",
            name="cinemas",
            field=models.JSONField(blank=True, editable=False, null=True, verbose_name="cinemas"),
        ),
        migrations.AddField(
            model_name="user",
            name="wants_digest",
            field=models.BooleanField(
                default=False,
                help_text="Otherwise you are told within minutes.",
                verbose_name="gather changed keys into one mail a day",
            ),
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("cinemas", models.JSONField(blank=True, editable=False, null=True, verbose_name="cinemas")),
                (
                    "id",
                    models.UUIDField(
                        default=accounts.ids.new_id, editable=False, primary_key=True, serialize=False
                    ),
                ),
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
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "membership",
                "verbose_name_plural": "memberships",
                "ordering": ["id"],
            },
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                fields=("user", "organisation"),
                name="member_once",
                violation_error_code="member-already",
                violation_error_message="This person is a member already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("role", "owner"), _negated=True), ("cinemas__isnull", True), _connector="OR"
                ),
                name="owners_have_all_cinemas",
            ),
        ),
    ]
