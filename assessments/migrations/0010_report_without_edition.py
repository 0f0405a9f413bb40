from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0009_drop_copied_columns"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="report",
            name="edition",
        ),
    ]
