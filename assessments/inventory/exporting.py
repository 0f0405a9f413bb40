"""Making an export, as a job."""

from collections.abc import Callable, Iterable, Sequence
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files import File
from django.db import transaction

from assessments.exchange.inventory.as_csv import CsvArchive
from assessments.exchange.inventory.as_geopackage import GeoPackage
from assessments.exchange.inventory.as_workbook import Workbook
from assessments.exchange.inventory.tables import TABLES, ExportTable, Sink
from assessments.inventory import tallying
from assessments.inventory.export_rows import batches
from assessments.inventory.models import Export
from assessments.inventory.selection import Selection
from polveri import clock
from polveri.accounts.models import User
from polveri.audit.trail import log
from polveri.jobs import queue
from polveri.jobs.models import Job

JOB_KIND = "inventory_export"
KEPT = timedelta(days=7)
SINKS: dict[str, Callable[[Path, Sequence[ExportTable]], Sink]] = {
    "xlsx": Workbook,
    "zip": CsvArchive,
    "gpkg": GeoPackage,
}
_ROWS_PCT = 85  # The rest is packing.


@transaction.atomic
def request_export(user: User, selection: Selection, format: str) -> Export:
    """It replaces the user's last one of the same kind, unless that is still being made."""
    query = selection.query
    same = Export.objects.filter(user=user, format=format).select_related("job")
    alike = [each for each in same if each.query == query]
    if under_way := next((each for each in alike if each.job.is_under_way), None):
        return under_way
    _discard(alike)
    job = queue.enqueue(JOB_KIND, user)
    export = Export.objects.create(user=user, query=query, format=format, job=job)
    log(user, "inventory_exported", export, str(export))
    return export


def discard_old() -> None:
    _discard(Export.objects.exclude(clock.recent("job__created_at", KEPT)).select_related("job"))


def _discard(exports: Iterable[Export]) -> None:
    for old in exports:
        old.file.delete(save=False)
        old.job.delete()


def make_export(job: Job, progress: Callable[[int], None]) -> None:
    if not (export := Export.objects.filter(job=job).first()):
        return
    tallying.catch_up()
    with TemporaryDirectory(prefix="polveri-inventory-") as folder:
        sink = SINKS[export.format](Path(folder), TABLES)
        selection = Selection(**export.query)
        for batch in batches(selection, lambda done: progress(int(_ROWS_PCT * done))):
            sink.add(batch)
        progress(_ROWS_PCT)
        with sink.close().open("rb") as whole:
            export.file.save(f"{job.pk}.{export.format}", File(whole))
