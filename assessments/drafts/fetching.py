"""Fetching the report's background from a map service, as a job."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from assessments import models
from assessments.drafts.backgrounds import Background, replace_backgrounds
from assessments.drafts.drafts import remembered
from assessments.exchange.guess_crs import Fit, reading_of
from assessments.services.figures import Figures
from assessments.services.geometry.systems import convert_points
from assessments.services.problems import InvalidInput, Problem
from polveri.accounts.models import User
from polveri.jobs import queue
from polveri.jobs.models import Job

if TYPE_CHECKING:
    from assessments.reports.map.ground import Ground
    from assessments.reports.map.sheet import Sheet

JOB_KIND = "background"
_NAMES = {"technical": "ctr", "orthophoto": "ortofoto", "cadastre": "catasto"}
_SPARE_MM = 15  # Around each sheet, so that a small change to the drawing needs no new picture.
_ALL_BYTES = 24 * 1024 * 1024  # With a plan, a report still stays small enough to be read back.


def latest_request(dossier: models.Dossier) -> models.BackgroundRequest | None:
    return models.BackgroundRequest.objects.filter(dossier=dossier).select_related("job").first()


@transaction.atomic
def request_background(user: User, dossier: models.Dossier, service: str) -> None:
    if earlier := latest_request(dossier):
        if earlier.job.is_under_way and earlier.service == service:
            return
        earlier.delete()
    job = queue.enqueue(JOB_KIND, user)
    models.BackgroundRequest.objects.create(dossier=dossier, job=job, service=service)


def may_cancel(user: User, job: Job) -> bool:
    return models.Dossier.objects.editable_by(user).filter(backgroundrequest__job=job).exists()


def fetch_background(job: Job, progress: Callable[[int], None]) -> None:
    """The dossier is locked only to store what came. A failure leaves the earlier pictures."""
    requests = models.BackgroundRequest.objects.filter(job=job)
    if not (request := requests.select_related("dossier").first()):
        return
    try:
        fetched = _fetched(remembered(request.dossier)[1].assessment, request.service, progress)
        with transaction.atomic():
            dossier = (
                models.Dossier.objects.select_for_update().filter(pk=request.dossier_id).first()
            )
            if dossier and job.while_running().exists():  # Not cancelled, nor asked again.
                replace_backgrounds(dossier, fetched, site_plan=False)
    except InvalidInput as error:
        requests.update(
            problem={"code": error.problems[0].code, "params": error.problems[0].params}
        )


def _fetched(figures: Figures, name: str, progress: Callable[[int], None]) -> list[Background]:
    """One picture a sheet."""
    from assessments.exchange.rasters import pictures, wms
    from assessments.exchange.rasters.footprint import MERCATOR
    from assessments.reports.map.ground import Ground
    from assessments.reports.map.layout import layout_of

    if name not in settings.MAP_SERVICES:
        raise InvalidInput(Problem((), "wms_off"))
    if figures.drawing.is_empty:
        raise InvalidInput(Problem((), "wms_nothing_drawn"))
    ground, client = Ground(figures), wms.Client(settings.MAP_SERVICES[name])
    sheets, fetched, is_blank = layout_of(ground).sheets, list[Background](), True
    regional = client.host.endswith(".regione.toscana.it")
    for number, sheet in enumerate(sheets, start=1):
        box, size = _wanted(ground, sheet, wms.DOTS_PER_INCH)
        picture = client.picture(
            box, size, lambda part: progress(int(95 * (len(fetched) + part) / len(sheets)))
        )
        is_blank &= picture.getcolors(1) is not None
        west, south, east, north = box
        georeference = {
            "source": name,
            "crs": MERCATOR,
            "corners": [[west, north], [east, north], [west, south]],
            "credit": "Regione Toscana – Geoscopio" if regional else client.host,
            "date": timezone.localdate().isoformat(),
        }
        jpeg = pictures.jpeg_of(picture, _ALL_BYTES // max(4, len(sheets)))
        fetched.append(Background(f"sfondo-{_NAMES[name]}-{number}.jpg", jpeg, georeference))
    if is_blank:
        raise client.problem("wms_blank")
    return fetched


def _wanted(ground: "Ground", sheet: "Sheet", dpi: int) -> tuple[list[float], tuple[int, int]]:
    """The box around a sheet in Web Mercator, and its size in square pixels."""
    import numpy as np

    from assessments.exchange.rasters.footprint import MERCATOR

    reach = sheet.reaching(_SPARE_MM)
    own = ground.from_metres(np.array(reach.exterior.coords))
    # A survey's own small coordinates are accepted in any system, and mean no place in it.
    x, y = own[0]
    if np.abs(own).max() < 200_000 and reading_of(x, y, ground.system, None).fit < Fit.ITALY:
        raise InvalidInput(Problem((), "wms_nowhere"))
    corners = convert_points(own, ground.system, MERCATOR)
    stretch = np.hypot(*np.diff(corners, axis=0).T).sum() / reach.length
    pixel = stretch * sheet.scale * 0.0254 / dpi
    low = corners.min(axis=0)
    size = np.ceil((corners.max(axis=0) - low) / pixel)
    return np.hstack([low, low + size * pixel]).round(3).tolist(), (int(size[0]), int(size[1]))
