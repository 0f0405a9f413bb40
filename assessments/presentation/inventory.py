"""The inventory's codes and figures in words."""

import re

from assessments.presentation.writer import Writer
from assessments.services.inventory.algorithms import OUTSIDE
from assessments.services.text import gettext_noop as _

SNAP_NAMES = {
    "4.6.16": _("Quarries"),
    "4.6.23": _("Cement and lime"),
    "4.6.25": _("Bricks and ceramics"),
    "4.6.26": _("Glass"),
    "4.4.15": _("Storage of inorganic chemicals"),
    "4.5.22": _("Storage of organic chemicals"),
}
_ALGORITHM_NAMES = (
    _("Crushing and agglomeration"),
    _("Stripping and excavating"),
    _("Forming and storing piles"),
    _("Wind erosion of piles"),
    _("Unpaved roads"),
    _("Mines and explosives"),
    _("Outside INEMAR: paved roads and own factors"),
)
METHOD_NAMES = {"edition": _("Each dossier’s edition"), "inemar": _("INEMAR’s text")}
METHOD_NOTES = {
    "edition": _(
        "Formulas are those of each dossier’s edition. In that of 2018 a blast grows with the "
        "face’s area to the power 1.5, while in INEMAR it is linear."
    ),
    "inemar": _(
        "Formulas are those of INEMAR’s text, where a blast is linear in the face’s area. "
        "Tabulated factors are those of each dossier’s edition."
    ),
}
ORIGIN_NAMES = {
    "permitted": _("permitted"),
    "declared": _("declared"),
    "flows": _("from the declared flows"),
    "days": _("from the declared days"),
}
WIND_NAMES = {
    "hourly": _("hourly wind of the year"),
    "reference": _("reference wind"),
    "speed": _("the dossier’s mean speed"),
    "distribution": _("the dossier’s distribution"),
}
_SNAP = re.compile(r"(\d\d?)[. ](\d\d?)[. ](\d\d?)\.?|(\d\d?)(\d\d)(\d\d)", re.ASCII)


def snap_code(written: str) -> str:
    """`040616` and `04.06.16` are `4.6.16`."""
    match = _SNAP.fullmatch(written.strip())
    return ".".join(str(int(n)) for n in match.groups() if n) if match else written.strip() or "–"


def snap_name(code: str, writer: Writer) -> str:
    return f"{code} {writer.gettext(SNAP_NAMES.get(code, ''))}".strip()


def algorithm_name(algorithm: int, writer: Writer) -> str:
    name = writer.gettext(_ALGORITHM_NAMES[algorithm - 1])
    return name if algorithm == OUTSIDE else f"{algorithm}. {name}"
