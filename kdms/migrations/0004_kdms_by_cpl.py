from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("kdms", "0003_listings")]

    operations = [
        migrations.RemoveIndex(model_name="filedkdm", name="kdms_by_cpl"),
        migrations.AddIndex(
            model_name="filedkdm",
            index=models.Index(fields=["cpl_id", "organisation", "id"], name="kdms_by_cpl"),
        ),
    ]
