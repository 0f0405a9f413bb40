"""The forms that take a file."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from assessments.documents.attachments import MAX_BYTES
from assessments.services.schema.fields import declared
from assessments.services.schema.statements import Attachment
from assessments.wizard.forms.base import row
from assessments.wizard.forms.fields import declared_field
from assessments.wizard.workspace import Workspace
from polveri.forms import helper_for


class AttachmentForm(forms.Form):
    def __init__(self, workspace: Workspace, *args: Any) -> None:
        super().__init__(*args)
        self.too_large = _("The file is larger than {limit} MB.").format(limit=MAX_BYTES // 1024**2)
        self.fields["file"] = forms.FileField(
            label=_("File"),
            help_text=_("Up to {limit} MB.").format(limit=MAX_BYTES // 1024**2),
            widget=forms.FileInput({"data-max-bytes": MAX_BYTES, "data-too-large": self.too_large}),
        )
        for name, field in declared(Attachment).items():
            self.fields[name] = declared_field(field, workspace.writer, workspace.edition)
        self.helper = helper_for(self, ["file", row("kind", "description")])

    def clean_file(self) -> "UploadedFile[bytes]":
        upload: UploadedFile[bytes] = self.cleaned_data["file"]
        if (upload.size or 0) > MAX_BYTES:
            raise forms.ValidationError(self.too_large)
        return upload
