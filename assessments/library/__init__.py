"""The public Python interface, which `import polveri` gives. It calls what the commands call."""

from assessments.library.calls import assess, report
from assessments.library.errors import Error
from assessments.library.loading import Dossier, load
from assessments.library.result import Result

__all__ = ["Dossier", "Error", "Result", "assess", "load", "report"]
