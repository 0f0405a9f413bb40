"""The filters of a selection in words, for pages and exports alike."""

from collections.abc import Callable
from typing import Any

from assessments.inventory.selection import Selection
from assessments.presentation.inventory import algorithm_name, snap_name
from assessments.presentation.municipalities import municipality_name, province_name
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

STATUS_NAMES = {
    "declared": _("Declared activity"),
    "permitted": _("Permitted activity, not declared"),
    "exceeded": _("Permit exceeded"),
}
LABELS = {
    "province": _("Province"),
    "municipality": _("Municipality"),
    "snap": _("SNAP activity"),
    "algorithm": _("Algorithm"),
    "status": _("Basis of the estimate"),
}
NAMES: dict[str, Callable[[Any, Writer], str]] = {
    "province": lambda code, writer: province_name(code),
    "municipality": lambda code, writer: municipality_name(code),
    "snap": snap_name,
    "algorithm": algorithm_name,
    "status": lambda status, writer: writer.gettext(STATUS_NAMES[status]),
}


def described(selection: Selection, writer: Writer) -> dict[str, str]:
    """Each filter that narrows the selection, in words."""
    return {
        field: f"{writer.gettext(label)}: {NAMES[field](value, writer)}"
        for field, label in LABELS.items()
        if (value := getattr(selection, field))
    }
