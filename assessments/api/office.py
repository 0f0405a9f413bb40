"""A draft as files for the office suite. They are made at once, and are not records."""

import json
from uuid import UUID

from django.http import FileResponse, HttpRequest
from ninja import Router

from assessments.api.access import count, to_read
from assessments.api.describing import DOCX, XLSX, gives_file
from assessments.api.dossiers import ONE, complete
from assessments.api.downloads import download
from assessments.drafts.backgrounds import pictures_of
from assessments.drafts.dossiers import file_of
from assessments.reports import report_docx
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from polveri.middleware import page_language

router = Router(tags=["Word and workbook"])


@router.get(f"{ONE}/report/docx", openapi_extra=gives_file(DOCX, failing=(409,)))
def get_report_docx(request: HttpRequest, dossier: UUID) -> FileResponse:
    """The report of the draft as it now is, for Word. The PDF is the version of record."""
    workspace = complete(to_read(request, dossier))
    count("api_files", request.user.pk)
    assessment = assess(parse(json.loads(file_of(workspace.document))), workspace.edition)
    content = report_docx(assessment, pictures_of(workspace.dossier.pk))
    return download(workspace.file_name("docx"), content, DOCX)


@router.get(f"{ONE}/workbook", openapi_extra=gives_file(XLSX))
def get_workbook(request: HttpRequest, dossier: UUID) -> FileResponse:
    """In the language of `lang`. A draft with gaps has only its inputs. Once edited, it can be
    the body that replaces the dossier.
    """
    from assessments.exchange.workbook.out import workbook_bytes

    workspace = to_read(request, dossier)
    count("api_files", request.user.pk)
    document, edition = json.loads(file_of(workspace.document)), workspace.edition
    assessment = assess(parse(document), edition) if workspace.draft.is_complete else None
    content = workbook_bytes(document, edition, page_language(), assessment)
    return download(workspace.file_name("xlsx"), content, XLSX)
