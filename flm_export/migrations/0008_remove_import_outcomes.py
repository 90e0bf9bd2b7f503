from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("flm_export", "0007_fill_import_results")]
    operations = [migrations.RemoveField("importjob", "outcomes")]
