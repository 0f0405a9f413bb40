"""The fields that no query needs are copied from their columns into their row's `details`."""

from collections.abc import Iterable
from typing import Any

from django.db import migrations, models

MOVED = {
    "dossier": ("schedule", "wind", "groups", "origins", "practices", "skipped_steps", "answers"),
    "area": ("geometry", "split", "schedule"),
    "source": ("kind",),
    "flow": ("mass_Mg_h", "transport", "size_mm"),
    "receptor": ("geometry", "distances_m", "view_angle_deg"),
    "attachment": ("kind", "description", "size_bytes", "georeference"),
}
BATCH = 500


def filled(row: Any, columns: Iterable[str]) -> dict[str, Any]:
    values = {name: getattr(row, name) for name in columns}
    return {name: value for name, value in values.items() if value not in (None, "", [], {})}


def batches(model: Any) -> Iterable[list[Any]]:
    pks = list(model.objects.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(pks), BATCH):
        yield list(model.objects.filter(pk__in=pks[start : start + BATCH]))


def copy_columns(apps: Any, schema_editor: Any) -> None:
    for name, columns in MOVED.items():
        model = apps.get_model("assessments", name)
        for rows in batches(model):
            for row in rows:
                row.details = filled(row, columns) | row.details
            model.objects.bulk_update(rows, ["details"])
    dossier, site = (apps.get_model("assessments", name) for name in ("dossier", "site"))
    of_site = [field.name for field in site._meta.fields if not field.primary_key]
    for rows in batches(site):
        copies = [dossier(pk=row.pk, site_fields=filled(row, of_site)) for row in rows]
        dossier.objects.bulk_update(copies, ["site_fields"])


class Migration(migrations.Migration):
    dependencies = [("assessments", "0007_sensitivity_in_report")]

    operations = [
        *(
            migrations.AddField(name, "details", models.JSONField(default=dict))
            for name in ("dossier", "area", "flow", "receptor", "attachment")
        ),
        migrations.AddField("dossier", "site_fields", models.JSONField(default=dict)),
        migrations.RunPython(copy_columns),
    ]
