import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import assessments.downloads.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("assessments", "0009_drop_copied_columns"),
        ("jobs", "0003_queues_and_owners"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Download",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("name", models.TextField()),
                ("matter", models.JSONField()),
                ("digest", models.CharField(max_length=64)),
                (
                    "file",
                    models.FileField(
                        blank=True, upload_to=assessments.downloads.models.stored_name
                    ),
                ),
                (
                    "dossier",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="assessments.dossier",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("user", "digest"), name="download_once")
                ],
            },
        ),
    ]
