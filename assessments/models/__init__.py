"""A draft dossier as rows. What a row holds is named as in the dossier file, and may have gaps."""

from assessments.models.dossier import Dossier, Share
from assessments.models.files import Attachment, BackgroundRequest, Report, Upload
from assessments.models.layout import Area, Flow, Receptor, Source

__all__ = [
    "Area",
    "Attachment",
    "BackgroundRequest",
    "Dossier",
    "Flow",
    "Receptor",
    "Report",
    "Share",
    "Source",
    "Upload",
]
