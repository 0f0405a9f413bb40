"""A draft dossier as rows. A column is named as in the dossier file, and may still be empty."""

from assessments.models.dossier import Dossier, Share, Site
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
    "Site",
    "Source",
    "Upload",
]
