"""Reading and writing a value deep inside a document."""

from typing import Any

from assessments.services.problems import Path


def value_at(root: Any, path: Path) -> Any:
    """None where the path leads nowhere."""
    for part in path:
        try:
            root = root[part]
        except (KeyError, IndexError, TypeError):
            return None
    return root


def set_value(root: dict[Any, Any], path: Path, value: Any) -> None:
    """An empty value removes the key, and with it every object that is left empty."""
    key, rest = path[0], path[1:]
    if rest:
        inner = root.get(key) or {}
        set_value(inner, rest, value)
        value = inner
    if value in (None, "", [], {}):
        root.pop(key, None)
    else:
        root[key] = value
