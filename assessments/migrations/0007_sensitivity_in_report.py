from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0006_organisation_required"),
    ]

    operations = [
        migrations.AddField(
            model_name="site",
            name="sensitivity_in_report",
            field=models.BooleanField(null=True),
        ),
    ]
