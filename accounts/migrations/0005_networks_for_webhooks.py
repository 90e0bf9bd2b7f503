from django.db import migrations, models

import accounts.models.organisation


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0004_logins"),
    ]

    operations = [
        migrations.AlterField(
            model_name="organisation",
            name="feed_networks",
            field=models.TextField(
                blank=True,
                help_text="One to a line. Public addresses need no entry.",
                validators=[accounts.models.organisation.validate_networks],
                verbose_name="private networks that subscriptions and webhooks may reach",
            ),
        ),
    ]
