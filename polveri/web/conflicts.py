"""Noticing that another tab saved the same thing, and keeping the work of both."""

import hashlib
import json
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _


class Change(NamedTuple):
    label: str
    saved: str
    in_form: str


def token_of(edited: object, initial: dict[str, Any]) -> str:
    """What a page starts from: a digest of the thing that it edits, and its fields' values."""
    digest = hashlib.sha256(json.dumps(edited, sort_keys=True).encode()).hexdigest()[:20]
    return json.dumps([digest, initial], ensure_ascii=False)


def conflict_of(form: forms.Form, sent_token: str, token: str) -> list[Change] | None:
    """What was saved since the page was opened, or None if this save would undo nothing.

    Each field that the user left alone takes the value saved meanwhile, so saving again keeps both.
    """
    digest, started_from = _read(sent_token)
    if digest == _read(token)[0] or not form.has_changed():
        return None
    assert isinstance(form.data, QueryDict)
    changes = []
    for field in form:
        before = started_from.get(field.name, field.field.initial)
        if before == field.initial:
            continue
        if not field.field.has_changed(before, field.data):
            form.data.setlist(field.name, _as_sent(field, field.initial))
        changes.append(
            Change(str(field.label), _shown(field, field.initial), _shown(field, field.data))
        )
    return changes


def _read(token: str) -> tuple[str, dict[str, Any]]:
    try:
        digest, values = json.loads(token)
        return digest, dict(values)
    except (ValueError, TypeError):
        return "", {}


def _as_sent(field: forms.BoundField, value: Any) -> list[str]:
    if isinstance(field.field, forms.BooleanField):
        return ["on"] * bool(value)
    values = value if isinstance(value, list) else [field.field.prepare_value(value)]
    return [str(each) for each in values if each is not None]


def _shown(field: forms.BoundField, value: Any) -> str:
    if isinstance(field.field, forms.BooleanField):
        return _("yes") if value else _("no")
    names = {str(key): str(label) for key, label in getattr(field.field, "choices", ())}
    return ", ".join(names.get(each, each) for each in _as_sent(field, value)) or "–"
