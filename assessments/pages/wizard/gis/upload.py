"""The form that takes a GIS or CAD file, and what is kept of the file until it is imported."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.http import Http404
from django.utils.translation import gettext as _
from pydantic import TypeAdapter, ValidationError

from assessments import models
from assessments.drafts.uploads import keep_upload
from assessments.exchange.gis.survey import FILE_BYTES, Survey
from assessments.presentation.problems import printable, problem_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput, Problem
from assessments.workspace.dossier import Workspace
from polveri.web.uploads import UploadsField


class UploadForm(forms.Form):
    def __init__(self, workspace: Workspace, *args: Any) -> None:
        super().__init__(*args)
        self.workspace = workspace
        # A Shapefile's .cpg or .prj may be empty.
        self.fields["file"] = UploadsField(_("File"), FILE_BYTES, allow_empty_file=True)

    def clean_file(self) -> list["UploadedFile[bytes]"]:
        from assessments.exchange.gis.reading import read_files
        from assessments.pages.wizard.gis.frames import frames_of

        files: list[UploadedFile[bytes]] = self.cleaned_data["file"]
        try:
            self.survey = read_files({file.name or "": file.read() for file in files})
            frames_of(self.survey, self.workspace.document)
        except InvalidInput as error:
            message = placed_message(error.problems[0], self.workspace.writer)
            raise forms.ValidationError(message) from None
        return files

    def keep(self) -> models.Upload:
        """The shapes are kept in place of the file, so that it is read only once."""
        names = [file.name for file in self.cleaned_data["file"]]
        name = next((each for each in names if each.casefold().endswith(".shp")), names[0])
        content = TypeAdapter(Survey).dump_json(self.survey)
        return keep_upload(self.workspace.dossier, SimpleUploadedFile(name, content))


def kept_survey(upload: models.Upload) -> Survey:
    try:
        with upload.file.open("rb") as file:
            return TypeAdapter(Survey).validate_json(file.read())
    except ValidationError:  # An upload of another kind, such as a weather file.
        raise Http404 from None


def placed_message(problem: Problem, writer: Writer) -> str:
    """The file, the line or the feature, and then the reason."""
    match problem.path:
        case (file, "line", number):
            place = _("{file}, line {number}").format(file=file, number=number)
        case (file, "feature", number):
            place = _("{file}, feature {number}").format(file=file, number=number)
        case (file,):
            place = str(file)
        case _:
            place = ""
    return ": ".join(filter(None, [printable(place), problem_message(problem, writer)]))
