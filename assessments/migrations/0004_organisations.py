import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

PROTECT = django.db.models.deletion.PROTECT


class Migration(migrations.Migration):
    dependencies = [("assessments", "0003_backgrounds"), ("organisations", "0001_initial")]

    operations = [
        migrations.RenameField("dossier", "owner", "created_by"),
        migrations.AlterField(
            "dossier",
            "created_by",
            models.ForeignKey(settings.AUTH_USER_MODEL, PROTECT, related_name="+"),
        ),
        migrations.AddField(
            "dossier",
            "organisation",
            models.ForeignKey(
                "organisations.organisation", PROTECT, null=True, related_name="dossiers"
            ),
        ),
        migrations.CreateModel(
            name="Share",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("starts_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ends_at", models.DateTimeField(null=True)),
                ("can_edit", models.BooleanField()),
                (
                    "dossier",
                    models.ForeignKey(
                        "assessments.dossier",
                        django.db.models.deletion.CASCADE,
                        related_name="shares",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey("organisations.organisation", PROTECT, related_name="+"),
                ),
            ],
            options={"abstract": False},
        ),
    ]
