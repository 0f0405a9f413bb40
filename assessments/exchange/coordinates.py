"""Coordinates as people type and paste them: a vertex a line."""

import re
from typing import NamedTuple

from assessments.services.problems import InvalidInput, Problem
from polveri.numbers import AmbiguousNumber, NotANumber, editable_number, parse_number

_HOLE = re.compile(r"(hole|foro|buco)\W*[0-9]*", re.IGNORECASE)
_SIGNS = str.maketrans("º˚′’‘´″”“\u00a0\u202f()[]", "°°''''\"\"\"      ")
_DECIMAL = r"[0-9]+(?:[.,][0-9]+)?"
_ANGLE = re.compile(rf"(-?{_DECIMAL}) *°(?: *({_DECIMAL}) *'(?: *({_DECIMAL}) *(?:\"|'')?)?)?")
_AXIS = re.compile(r"(?<![a-z])(?:(n|nord|north|y|lat)|e|est|east|x|lon|long|lng)(?![a-z]) ?[:=]?")
_GROUPED = re.compile(r"[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?(?![0-9])")
_LARGEST_ANGLE = 180
_LONGEST_LINE = 300


class Vertex(NamedTuple):
    line: int
    x: float
    y: float

    @property
    def could_be_degrees(self) -> bool:
        return max(abs(self.x), abs(self.y)) <= _LARGEST_ANGLE


def refusal(code: str, **params: object) -> InvalidInput:
    return InvalidInput(Problem(("geometry",), code, params))


def read_rings(text: str, language: str) -> list[list[Vertex]]:
    """The outline, then each hole. A heading, the points' names and their heights are left out."""
    rings: list[list[Vertex]] = [[]]
    lines = [(n, line.strip()) for n, line in enumerate(text.splitlines(), 1) if line.strip()]
    if len(lines) > 1 and not re.search("[0-9]", lines[0][1]):
        del lines[0]
    for number, line in lines:
        if _HOLE.fullmatch(line):
            rings.append([])
            continue
        try:
            rings[-1].append(Vertex(number, *_pair(line, language)))
        except AmbiguousNumber:
            raise refusal("ambiguous_coordinate", line=number, value=line) from None
        except NotANumber:
            raise refusal("not_coordinates", line=number, value=line) from None
    return rings


def written_rings(rings: list[list[list[float]]], language: str, hole: str) -> str:
    """What `read_rings` reads back exactly. `hole` is the word that starts a hole."""
    outlines = (
        "\n".join("  ".join(editable_number(v, language) for v in point[:2]) for point in ring)
        for ring in rings
    )
    return f"\n{hole}\n".join(outlines)


def _pair(line: str, language: str) -> tuple[float, float]:
    """As written, unless the axes are named and north comes first."""
    if len(line) > _LONGEST_LINE:
        raise NotANumber(line)
    line = _ANGLE.sub(_decimal_degrees, line.lower().translate(_SIGNS))
    are_north = [bool(mark[1]) for mark in _AXIS.finditer(line)]
    if len(are_north) == 2:
        line = re.sub(r"\bz ?[:=]", ";", _AXIS.sub(";", line))
    cells = _cells(line)
    while cells and re.search("[a-df-z]|^e", cells[0]) and len(cells) > 2:  # The point's name.
        del cells[0]
    if len(cells) > 2 and _is_numbered(cells):
        del cells[0]
    if len(cells) not in (2, 3):
        raise NotANumber(line)
    if cells[2:] and not re.fullmatch(r"-?[0-9]{1,4}(?:[.,][0-9]+)?", cells[2]):  # A height.
        raise NotANumber(line)
    first, second = (_number(cell, language) for cell in cells[:2])
    return (second, first) if are_north == [True, False] else (first, second)


def _decimal_degrees(angle: re.Match[str]) -> str:
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.groups())
    if max(minutes, seconds) >= 60 or (degrees < 0 and angle[2]):
        raise NotANumber(angle[0])
    return f" {degrees + minutes / 60 + seconds / 3600:.9f} "


def _cells(line: str) -> list[str]:
    """A comma parts two values only where it cannot be a decimal one."""
    if re.search(r"[;\t]", line):
        cells = re.split(r"[;\t]|, ", line)
    elif len(grouped := _GROUPED.findall(line)) == 2 and not _GROUPED.sub("", line).strip(" ,"):
        cells = grouped
    else:
        cells = re.split(r",? +", line.strip())
    cells = [cell for each in cells if (cell := each.strip(' ,"'))]
    if len(cells) == 1 and ("." in line or line.count(",") < 3):
        return cells[0].split(",")
    return cells


def _is_numbered(cells: list[str]) -> bool:
    """Whether a line starts with the point's number, as opposed to ending with its height."""
    if not re.fullmatch("[0-9]{1,4}", cells[0]):
        return False
    has_decimals = all(re.search(r"[.,][0-9]{3}", cell) for cell in cells[1:3])
    return has_decimals or len(re.sub(r"\D", "", cells[2])) > 6


def _number(cell: str, language: str) -> float:
    try:
        return parse_number(cell, language)
    except AmbiguousNumber as doubt:
        if abs(doubt.as_decimal) < 100:  # Degrees: no easting is as small as 99 000 m.
            return doubt.as_decimal
        raise
