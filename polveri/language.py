"""The product's translations in a language that the caller names, with no Django set-up.

The commands and the report use this. Pages use Django's own machinery, on the same catalogue.
"""

import gettext
from functools import cache
from pathlib import Path

LOCALE_DIR = Path(__file__).parent / "locale"
LANGUAGES = ("it", "en")
DEFAULT_LANGUAGE = "it"


@cache
def catalogue(language: str) -> gettext.NullTranslations:
    """English, the language of the code, has an empty one."""
    return gettext.translation("django", LOCALE_DIR, [language], fallback=True)
