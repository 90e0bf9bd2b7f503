"""A user's first membership has the user's ID."""

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("flmhub", "0001_initial"), ("accounts", "0004_logins")]

    operations = [
        migrations.RenameField(model_name="digest", old_name="user", new_name="membership"),
        migrations.AlterField(
            model_name="digest",
            name="membership",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.CASCADE,
                primary_key=True,
                related_name="+",
                serialize=False,
                to="accounts.membership",
            ),
        ),
        migrations.AddField(
            model_name="noticerun", name="surveyed_at", field=models.DateTimeField(null=True)
        ),
        migrations.AddField(
            model_name="notice",
            name="membership",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="accounts.membership",
            ),
        ),
    ]
