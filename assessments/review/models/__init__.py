"""A case and its working notes, which change; and its records, which the database keeps."""

from assessments.review.models.case import Case, Printing, Remark, State, Wording
from assessments.review.models.records import Act, Paper, Version

__all__ = ["Act", "Case", "Paper", "Printing", "Remark", "State", "Version", "Wording"]
