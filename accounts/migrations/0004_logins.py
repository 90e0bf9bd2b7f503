from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("accounts", "0003_first_memberships")]

    operations = [
        migrations.RemoveField(model_name="user", name="organisation"),
        migrations.RemoveField(model_name="user", name="role"),
        migrations.AddField(
            model_name="user",
            name="organisations",
            field=models.ManyToManyField(
                related_name="members", through="accounts.Membership", to="accounts.organisation"
            ),
        ),
    ]
