import django.db.models.deletion
import django.utils.timezone
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models


def _to_its_own_queue(apps: Apps, editor: object) -> None:
    apps.get_model("jobs", "Job").objects.filter(kind="mail").update(queue="mail")


class Migration(migrations.Migration):
    dependencies = [
        ("jobs", "0002_losses_and_due_time"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="job",
            name="owner",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="queue",
            field=models.CharField(
                choices=[("mail", "Mail"), ("short", "Short"), ("long", "Long")],
                default="short",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="turn_at",
            field=models.DateTimeField(default=django.utils.timezone.now),
        ),
        migrations.RunPython(_to_its_own_queue, migrations.RunPython.noop),
    ]
