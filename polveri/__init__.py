"""Polveri: dust permits for quarries, crushing plants and building sites in Tuscany.

`load`, `assess` and `report` work on a dossier file, with no database and no settings.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from assessments.library import Dossier, Error, Result, assess, load, report

__version__ = "0.1.0"
__all__ = ["Dossier", "Error", "Result", "assess", "load", "report"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Every command starts by importing this package, so these load when first used."""
        if name not in __all__:
            raise AttributeError(f"module 'polveri' has no attribute '{name}'")
        return getattr(import_module("assessments.library"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
