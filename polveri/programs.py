"""Files that would run on the computer of whoever opens them. This is no virus scan."""

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

_EXTENSIONS = """
    exe com scr pif cpl msi msp msc dll bat cmd ps1 vbs vbe js jse wsf wsh hta lnk url reg chm jar
    sh iso img vhd docm dotm xlsm xltm xlam xll pptm ppam
"""
_STARTS = (b"MZ\x90", b"MZP\x00", b"\x7fELF")


def refuse_programs(upload: "UploadedFile[bytes]") -> None:
    name = "".join(filter(str.isprintable, upload.name or "")).rstrip(". ")
    start = upload.read(4)
    upload.seek(0)
    _stem, dot, extension = name.lower().rpartition(".")
    if (dot and extension in _EXTENSIONS.split()) or start.startswith(_STARTS):
        text = _("Programs and documents with macros cannot be attached. Save the document as PDF.")
        raise ValidationError(text)
