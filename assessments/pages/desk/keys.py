"""The key of an input, as it travels in an address or a form."""

import json

from assessments.services.keys import Key


def key_text(key: Key) -> str:
    return json.dumps(key, ensure_ascii=False, separators=(",", ":"))
