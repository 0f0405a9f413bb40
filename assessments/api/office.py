"""A draft as files for the office suite. They are not records."""

from uuid import UUID

from django.http import FileResponse, HttpRequest
from ninja import Router

from assessments.api.access import count, to_read
from assessments.api.describing import DOCX, XLSX, gives_file
from assessments.api.dossiers import ONE, complete
from assessments.api.downloads import made
from assessments.downloads import files
from polveri.middleware import page_language

router = Router(tags=["Word and workbook"])


@router.get(f"{ONE}/report/docx", openapi_extra=gives_file(DOCX, failing=(409,)))
def get_report_docx(request: HttpRequest, dossier: UUID) -> FileResponse:
    """The report of the draft as it now is, for Word. The PDF is the version of record."""
    workspace = complete(to_read(request, dossier))
    count("api_files", request.user.pk)
    return made(request, files.draft_word(workspace.dossier, workspace.file_name("docx")), DOCX)


@router.get(f"{ONE}/workbook", openapi_extra=gives_file(XLSX, failing=(409,)))
def get_workbook(request: HttpRequest, dossier: UUID) -> FileResponse:
    """In the language of `lang`. A draft with gaps has only its inputs. Once edited, it can be
    the body that replaces the dossier.
    """
    workspace = to_read(request, dossier)
    count("api_files", request.user.pk)
    what = workspace.dossier, workspace.file_name("xlsx"), page_language()
    return made(request, files.draft_workbook(*what, has_results=workspace.draft.is_complete), XLSX)
