"""What the applicant's pages and the officer's have in common."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest

from assessments.presentation.margins.headroom import shown_headroom
from assessments.presentation.margins.sensitivity import ShownSensitivity
from assessments.presentation.margins.watering import shown_watering
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.keys import Key
from polveri.web.paging import page_of

Context = dict[str, Any]
_COMPARISONS_A_PAGE = 5


def headroom_content(request: HttpRequest, assessment: Assessment, writer: Writer) -> Context:
    page = page_of(request, assessment.worst_first(), _COMPARISONS_A_PAGE)
    return {"page": page, "headroom": shown_headroom(assessment, page, writer)}


def sensitivity_content(
    assessment: Assessment, writer: Writer, url_of: Callable[[Key], str]
) -> Context:
    shown = ShownSensitivity(assessment, writer)
    return {"sensitivity": shown, "swings": [(row, url_of(row.key)) for row in shown.rows]}


def watering_content(request: HttpRequest, assessment: Assessment, writer: Writer) -> Context:
    return {"watering": shown_watering(assessment, request.GET.get("road"), writer)}
