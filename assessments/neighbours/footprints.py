"""Keeping a footprint for every version."""

import logging
from typing import Any

from django.db import connection, transaction

from assessments.neighbours.models import Footprint
from assessments.review.models import Version
from assessments.review.vault import Damaged
from assessments.review.versions import assessment_of
from assessments.services.neighbours.outline import outline_of
from assessments.services.problems import InvalidInput

logger = logging.getLogger(__name__)
_BATCH = 200


def footprint_of(version: Version) -> Footprint:
    try:
        assessment = assessment_of(version)
    except (Damaged, InvalidInput):
        logger.error("Version %s cannot be read, so it has no place among neighbours.", version.pk)
        return Footprint(version=version)
    site, outline = assessment.dossier.site, outline_of(assessment)
    return Footprint(
        version=version,
        site_name=site.name,
        municipality_code=site.municipality_code,
        is_whole=not outline.unplaced,
        outline=outline.model_dump_json(exclude_defaults=True),
        **dict(zip(("west", "south", "east", "north"), outline.bounds or (), strict=False)),
    )


def fill_missing() -> None:
    """It can be stopped and run again. A version that could not be read is tried again."""
    lacking = Version.objects.exclude(footprint__municipality_code__gt="")
    versions = list(lacking.only("dossier_sha256", "edition_sha256"))
    if len(versions) > _BATCH:
        logger.warning(
            "Placing %s submitted versions on the map. This is done once.", len(versions)
        )
    for first in range(0, len(versions), _BATCH):
        batch = versions[first : first + _BATCH]
        made = [footprint_of(version) for version in batch]
        with transaction.atomic():
            Footprint.objects.filter(version__in=batch).delete()
            Footprint.objects.bulk_create(made)


def on_submission(instance: Version, created: bool, raw: bool, **signal: Any) -> None:
    if created and not raw:
        footprint_of(instance).save(force_insert=True)


def on_migration(**signal: Any) -> None:
    """Footprints need today's code, which a migration must not use."""
    if Footprint._meta.db_table in connection.introspection.table_names():
        fill_missing()
