"""They have pages of their own, so that step 11 stays quick."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context, page
from assessments.pages.shared.margins import headroom_content, sensitivity_content, watering_content
from assessments.workspace.dossier import Workspace
from assessments.workspace.links import entry_url, input_url
from assessments.workspace.notices import Notice
from polveri.web.forms import Part

_STEP = 11


class ReportOptionForm(DocumentForm):
    def build(self) -> list[Part]:
        return self.rest_at("sensitivity")

    def write(self) -> None:
        self.cleaned_data = {name: value or None for name, value in self.cleaned_data.items()}
        super().write()


def _is_ready(workspace: Workspace) -> bool:
    """A margin that left out a source, a distance or the groups would be false."""
    gaps = (each.path[0] for each in workspace.draft.problems)
    return workspace.draft.has_verdict and not {"sources", "receptors", "groups"} & set(gaps)


@in_workspace
@require_safe
def headroom(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    context: Context = {"tab": "headroom", "is_ready": _is_ready(workspace)}
    if context["is_ready"]:
        context |= headroom_content(request, workspace.draft.assessment, workspace.writer)
    return page(request, workspace, "margins/page", _STEP, lambda *_: context)


@in_workspace
def sensitivity(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    def extras(workspace: Workspace, notices: list[Notice]) -> Context:
        context: Context = {"tab": "sensitivity", "is_ready": _is_ready(workspace)}
        if context["is_ready"]:
            context |= sensitivity_content(
                workspace.draft.assessment,
                workspace.writer,
                lambda key: input_url(workspace, key),
            )
        return context

    return form_page(
        request, workspace, "margins/page", _STEP, ReportOptionForm, lambda _: request.path, extras
    )


@in_workspace
@require_safe
def watering(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The intervals need only the road, so they are shown while the rest is still incomplete."""
    context: Context = {"tab": "watering", "is_ready": _is_ready(workspace)}
    context |= watering_content(request, workspace.draft.assessment, workspace.writer)
    if shown := context["watering"]:
        road = next(each for each in workspace.document["sources"] if each["id"] == shown["id"])
        context["road_url"] = entry_url(workspace, "sources", road) + "#id_mitigations-0-measure"
    return page(request, workspace, "margins/page", _STEP, lambda *_: context)
