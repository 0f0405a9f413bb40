"""What a feature's attributes and layer say of its name and its role."""

import re
import unicodedata
from typing import Any

from assessments.exchange.gis.survey import Geometry, Role, Shape
from assessments.services.schema.fields import ID_LENGTH, LINE_LENGTH

# A Shapefile cuts the name of an attribute to ten letters.
_NAME_KEYS = ("name", "nome", "denom", "label", "etichetta", "title", "titolo", "topon", "descr")
_CODE_KEYS = ("id", "code", "codice", "sigla")
_KIND_KEYS = ("kind", "tipo", "type", "tipologia", "categoria", "uso")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_STATED: dict[str, Role] = {"area": "area", "road": "road", "receptor": "receptor"}
_WORDS: dict[Role, str] = {
    "ignore": r"curve|isoips|contour|quot[ae]\b|catast|particell|confin|cartigli|legend|grigli",
    "receptor": r"r[ei]cettor|receptor|cas[ae]\b|abitaz|edific|fabbricat|scuol|house|building",
    "road": r"pist[ae]\b|strad[ae]\b|viabilit|percors|roads?\b|tracks?\b",
    "area": r"are[ae]s?\b|cav[ae]\b|front[ei]\b|piazzal|cumul|impiant|scav|deposit|quarry",
}


def tidy(value: Any) -> str:
    """On one line, with nothing that a dossier would refuse."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        return ""
    text = unicodedata.normalize("NFC", str(value)[:LINE_LENGTH])
    return " ".join(_CONTROLS.sub(" ", text).split())


def labelled(geometry: Geometry, layer: str, attributes: dict[str, Any]) -> Shape:
    values = {key.strip().casefold(): tidy(value) for key, value in attributes.items()}
    names = (values[key] for start in _NAME_KEYS for key in sorted(values) if key.startswith(start))
    name = next(filter(None, names), "")
    code, kind = (
        next(filter(None, map(values.get, keys)), "") for keys in (_CODE_KEYS, _KIND_KEYS)
    )
    return Shape(
        layer=tidy(layer),
        geometry=geometry,
        name=name,
        code="" if code.isdecimal() else code[:ID_LENGTH],  # A bare number only counts the rows.
        stated=_STATED.get(kind),
        hinted=hinted_role(kind) or hinted_role(layer) or hinted_role(name),
        split=attributes.get("split") in (True, "true"),
    )


def hinted_role(text: str) -> Role | None:
    """The first telling word decides: “Pista della cava” is a road."""
    words = re.sub(r"[\W\d_]+", " ", text.casefold())
    found = [
        (match.start(), role)
        for role, pattern in _WORDS.items()
        if (match := re.search(rf"\b(?:{pattern})", words))
    ]
    return min(found)[1] if found else None
