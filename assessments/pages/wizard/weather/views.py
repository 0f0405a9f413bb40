"""The two pages: sending the files, and checking what was understood of them.

The readers are imported on use, as they bring numpy.
"""

from typing import TYPE_CHECKING
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.drafts.uploads import keep_upload
from assessments.exchange.weather.choices import REMEDIES
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context, page
from assessments.pages.shared.weather_forms import CorrectionForm, UploadForm
from assessments.pages.wizard.weather.histogram import bars_of
from assessments.presentation.weather import rain_facts, weather_message, wind_facts
from assessments.services.problems import InvalidInput, Problem
from assessments.workspace.dossier import Workspace

if TYPE_CHECKING:
    from assessments.exchange.weather.reading import Reading


def _step(request: HttpRequest) -> int:
    """The step that the user came from, and goes back to."""
    return 9 if request.GET.get("step") == "9" else 7


@in_workspace
def upload(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """It only stores the files. The next page reads them, without the dossier's lock."""
    form = UploadForm(*([request.POST, request.FILES] if request.method == "POST" else []))
    if form.is_valid():
        kept = [keep_upload(workspace.dossier, file).pk for file in form.cleaned_data["files"]]
        query = urlencode({"step": _step(request), "file": kept}, doseq=True)
        return redirect(f"{workspace.url('weather_check')}?{query}")
    return page(request, workspace, "weather/upload", _step(request), lambda *_: {"form": form})


@in_workspace
def check(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    from assessments.drafts.weather_uploads import Uploaded
    from assessments.pages.wizard.weather.applying import ApplyForm

    step, writer = _step(request), workspace.writer
    if not (files := Uploaded.of(workspace.dossier, request.GET.getlist("file"))):
        messages.info(
            request, _("These files were already used, or have expired. Send them again.")
        )
        return redirect(f"{workspace.url('weather')}?step={step}")
    corrections = CorrectionForm(workspace, request.GET)
    try:
        reading = files.reading(corrections.choices, workspace.edition)
    except InvalidInput as error:
        refusal = weather_message(error.problems[0], writer)
        refused = {"form": UploadForm(), "refusal": refusal, "names": files.names}
        return page(request, workspace, "weather/upload", step, lambda *_: refused)
    corrections.offer(reading.labels)
    shown = _understood(reading, corrections, workspace) | {"uploads": files.uploads}
    if not (reading.wind or reading.rain):
        return page(request, workspace, "weather/check", step, lambda *_: shown)

    def onward(form: ApplyForm) -> str:
        files.discard()
        used = [n for n, name in ((7, "use_wind"), (9, "use_rain")) if form.cleaned_data.get(name)]
        return workspace.url("step", step if step in used else used[0])

    return form_page(
        request,
        workspace,
        "weather/check",
        step,
        lambda workspace, data: ApplyForm(workspace, data, reading, files.names),
        onward,
        lambda *_: shown,
    )


def _understood(reading: "Reading", corrections: CorrectionForm, workspace: Workspace) -> Context:
    writer, wind, rain = workspace.writer, reading.wind, reading.rain

    def said(problem: Problem) -> tuple[str, object]:
        """The message, and the field that answers it."""
        name = REMEDIES.get(problem.code, "").replace("hours", "start")
        return weather_message(problem, writer), corrections[name] if name else None

    least = workspace.edition.number("limit.rain_day_mm")
    return {
        "corrections": corrections,
        "problems": [said(problem) for problem in reading.problems],
        "remarks": [said(note) for note in reading.notes],
        "wind": wind and wind_facts(wind, writer),
        "bars": wind and wind.figures.classes and bars_of(wind.figures, writer),
        "rain": rain and rain_facts(rain, least, writer),
    }
