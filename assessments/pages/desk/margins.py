"""How far the verdict of a version is from changing."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.pages.shared.margins import headroom_content, sensitivity_content, watering_content


@at_desk
@require_safe
def margins(request: HttpRequest, desk: Desk) -> HttpResponse:
    assessment, writer = desk.assessment, desk.writer
    context = sensitivity_content(
        assessment, writer, lambda key: desk.url("case_what_if", add=key_text(key))
    )
    context |= headroom_content(request, assessment, writer)
    context |= watering_content(request, assessment, writer)
    return desk.page("margins", context | {"is_ready": True})
