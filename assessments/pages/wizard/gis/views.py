"""Uploading a GIS or CAD file, saying which shape is what, and exporting the drawing."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.frame import page
from assessments.pages.wizard.gis.upload import UploadForm, kept_survey, placed_message
from assessments.pages.wizard.map.setting import asked_step
from assessments.services.problems import InvalidInput
from assessments.workspace.dossier import Workspace
from polveri.web.downloads import saved_as

_TYPES = {"geojson": "application/geo+json", "gpkg": "application/geopackage+sqlite3"}


@in_workspace
def upload(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The form is sent as a preview, so that reading the file holds no lock on the dossier."""
    step = asked_step(request)
    form = UploadForm(workspace, *([request.POST, request.FILES] if is_preview(request) else []))
    if form.is_valid():
        return redirect(f"{workspace.url('gis_preview', form.keep().pk)}?step={step}")
    return page(request, workspace, "gis/upload", step, lambda *_: {"form": form})


@in_workspace
def preview(request: HttpRequest, workspace: Workspace, pk: UUID) -> HttpResponse:
    from assessments.pages.wizard.gis.form import ImportForm
    from assessments.pages.wizard.gis.preview import preview_context

    step = asked_step(request)
    again = f"{workspace.url('gis_upload')}?step={step}"
    if not (kept := workspace.dossier.uploads.filter(pk=pk).first()):
        messages.info(request, _("That file has been imported already, or is no longer kept."))
        return redirect(again)
    survey, data = kept_survey(kept), request.POST if request.method == "POST" else None
    try:
        form = ImportForm(workspace, survey, request.GET.getlist("layer"), data)
    except InvalidInput as error:
        messages.error(request, placed_message(error.problems[0], workspace.writer))
        return redirect(again)
    if is_preview(request):
        form.errors.clear()  # Another system is being tried, and nothing is asked for yet.
    elif form.is_bound and form.apply():
        workspace.save()
        kept.delete()
        text = ngettext("{count} shape imported.", "{count} shapes imported.", form.imported)
        tags = f"saved:{request.path}"
        messages.success(request, text.format(count=form.imported), extra_tags=tags)
        return redirect(workspace.url("step", step))
    elif form.is_bound:
        # The form may have changed the document, while the page must show what is stored.
        workspace = form.workspace = workspace.as_stored()
    context = preview_context(form, survey) | {"upload": kept, "again": again}
    return page(request, workspace, "gis/preview", step, lambda *_: context)


@in_workspace
@require_safe
def export(request: HttpRequest, workspace: Workspace, extension: str) -> HttpResponse:
    from assessments.exchange.gis.export import geojson_bytes, geopackage_bytes

    draft, sources = workspace.draft, workspace.document["sources"]
    waiting = {source["area"] for source in sources if source["id"] in draft.pending}
    try:
        content = (geojson_bytes if extension == "geojson" else geopackage_bytes)(draft, waiting)
    except InvalidInput as error:
        messages.error(request, placed_message(error.problems[0], workspace.writer))
        return redirect(workspace.url("step", asked_step(request)))
    return HttpResponse(
        content, headers=saved_as(workspace.file_name(extension), _TYPES[extension])
    )
