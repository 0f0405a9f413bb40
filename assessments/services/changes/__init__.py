"""What differs between two dossiers and what each difference does, and "what if"."""

from assessments.services.changes.effects import Difference, Effect, Headline, compare
from assessments.services.changes.trial import tried

__all__ = ["Difference", "Effect", "Headline", "compare", "tried"]
