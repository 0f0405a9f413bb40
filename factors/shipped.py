"""The editions that come with the product, read from `editions/*.toml`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from factors.edition import Edition
from factors.number_set import EDITION, NumberSet
from factors.supplements import SHIPPED, shipped_supplement

SHIPPED_IDS = ("prqa-2018", "dgp-2009")
DEFAULT_ID = "prqa-2018"
# The kind of every shipped edition and supplement, the oldest first.
SHIPPED_KINDS = dict.fromkeys(reversed(SHIPPED_IDS), EDITION)
SHIPPED_KINDS |= {code: each.kind for code, each in SHIPPED.items()}


@cache
def _read(edition_id: str) -> dict[str, Any]:
    """Read one file. With `extends`, its entries replace those of the other edition."""
    path = Path(__file__).parent / "editions" / f"{edition_id}.toml"
    own = tomllib.loads(path.read_text(encoding="utf-8"))
    if "extends" not in own:
        return own
    base = _read(own.pop("extends"))
    return base | {
        key: base[key] | value if isinstance(value, dict) else value for key, value in own.items()
    }


@cache
def shipped_edition(edition_id: str) -> Edition:
    return Edition.model_validate(_read(edition_id) | {"origin": "shipped"})


def shipped_editions() -> dict[str, Edition]:
    return {edition_id: shipped_edition(edition_id) for edition_id in SHIPPED_IDS}


def shipped_set(code: str) -> NumberSet:
    return shipped_supplement(code) if code in SHIPPED else shipped_edition(code)
