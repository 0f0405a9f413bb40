"""Form fields that take files."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

_EXTENSIONS = """
    exe com scr pif cpl msi msp msc dll bat cmd ps1 vbs vbe js jse wsf wsh hta lnk url reg chm jar
    sh iso img vhd docm dotm xlsm xltm xlam xll pptm ppam
"""
_STARTS = (b"MZ\x90", b"MZP\x00", b"\x7fELF")


def refuse_programs(upload: "UploadedFile[bytes]") -> None:
    """Files that would run on the computer of whoever opens them. This is no virus scan."""
    name = "".join(filter(str.isprintable, upload.name or "")).rstrip(". ")
    start = upload.read(4)
    upload.seek(0)
    _stem, dot, extension = name.lower().rpartition(".")
    if (dot and extension in _EXTENSIONS.split()) or start.startswith(_STARTS):
        text = _("Programs and documents with macros cannot be attached. Save the document as PDF.")
        raise ValidationError(text)


class UploadField(forms.FileField):
    """The page refuses a file that is too large before it is sent, and the server after.

    A `help_text` may name the `{limit}`, in megabytes.
    """

    widget = forms.FileInput

    def __init__(self, label: Any, limit: int, required: bool = True, **options: Any) -> None:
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
