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
from polveri.programs import refuse_programs


class UploadField(forms.FileField):
    """The page refuses a file that is too large before it is sent, and the server after.

    A `help_text` may name the `{limit}`, in megabytes.
    """

    widget = forms.FileInput

    def __init__(
        self, label: Any, limit: int = MAX_BYTES, required: bool = True, **options: Any
    ) -> None:
        megabytes, self.limit = limit // 1024**2, limit
        self.too_large = _("The file is larger than {limit} MB.").format(limit=megabytes)
        advice = options.pop("help_text", _("Up to {limit} MB.")).format(limit=megabytes)
        super().__init__(label=label, required=required, help_text=advice, **options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"data-max-bytes": self.limit, "data-too-large": self.too_large}

    def validate(self, value: "UploadedFile[bytes] | None") -> None:
        super().validate(value)
        if value and (value.size or 0) > self.limit:
            raise forms.ValidationError(self.too_large)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(UploadField):
    """One file or more. The limit is on all of them together."""

    widget = _SeveralFiles

    def clean(self, data: Any, initial: Any = None) -> list["UploadedFile[bytes]"]:
        if not (data or self.required):
            return []
        clean_one = super().clean
        files = [clean_one(each) for each in data or [None]]
        if sum(each.size for each in files) > self.limit:
            raise forms.ValidationError(self.too_large)
        return files


class AttachmentForm(forms.Form):
    def __init__(self, workspace: Workspace, *args: Any) -> None:
        super().__init__(*args)
        self.fields["file"] = UploadField(_("File"), validators=[refuse_programs])
        for name, field in declared(Attachment).items():
            self.fields[name] = declared_field(field, workspace.writer, workspace.edition)
        self.helper = helper_for(self, ["file", row("kind", "description")])
