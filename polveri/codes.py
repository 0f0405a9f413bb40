"""Random codes that people can read out and type."""

import re
import secrets

_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's: five bits a character.
_GROUP = 4


def new_code(groups: int) -> str:
    return typed_code("".join(secrets.choice(_ALPHABET) for _ in range(groups * _GROUP)))


def typed_code(text: str) -> str:
    """A code as it is stored, whatever its case and separators, and with O for 0 or I for 1."""
    bare = re.sub("[^0-9A-Z]", "", text.upper()).translate(str.maketrans("OIL", "011"))
    return "-".join(bare[at : at + _GROUP] for at in range(0, len(bare), _GROUP))
