"""Apart from the copying, since PostgreSQL may refuse to alter a table that was just written."""

from importlib import import_module

from django.db import migrations

MOVED = import_module("assessments.migrations.0008_details").MOVED


class Migration(migrations.Migration):
    dependencies = [("assessments", "0008_details")]

    operations = [
        *(migrations.RemoveField(name, column) for name in MOVED for column in MOVED[name]),
        migrations.DeleteModel("Site"),
        migrations.RenameField("dossier", "site_fields", "site"),
    ]
