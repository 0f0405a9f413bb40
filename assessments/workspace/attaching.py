"""The form that attaches a file to a dossier."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts.attachments import MAX_BYTES
from assessments.presentation.form_fields import declared_field
from assessments.services.schema.fields import declared
from assessments.services.schema.statements import Attachment
from assessments.workspace.dossier import Workspace
from polveri.web.forms import helper_for, row
from polveri.web.uploads import UploadField, refuse_programs


class AttachmentForm(forms.Form):
    def __init__(self, workspace: Workspace, *args: Any) -> None:
        super().__init__(*args)
        self.fields["file"] = UploadField(_("File"), MAX_BYTES, validators=[refuse_programs])
        for name, field in declared(Attachment).items():
            self.fields[name] = declared_field(field, workspace.writer, workspace.edition)
        self.helper = helper_for(self, ["file", row(*declared(Attachment))])
