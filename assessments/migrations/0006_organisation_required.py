"""Apart from the migration that fills the column, as PostgreSQL requires."""

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("assessments", "0005_own_organisations")]

    operations = [
        migrations.AlterField(
            "dossier",
            "organisation",
            models.ForeignKey(
                "organisations.organisation",
                django.db.models.deletion.PROTECT,
                related_name="dossiers",
            ),
        )
    ]
