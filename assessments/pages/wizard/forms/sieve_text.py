"""Reading a sieve analysis as it is typed, or pasted from a laboratory's table."""

import math
import re
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from assessments.presentation.form_fields import NumberField
from assessments.presentation.writer import Writer

# The standard series (ASTM E11), in mm.
_MESHES = {4: 4.75, 8: 2.36, 10: 2, 16: 1.18, 18: 1, 20: 0.85, 30: 0.6, 35: 0.5, 40: 0.425}
_MESHES |= {50: 0.3, 60: 0.25, 70: 0.212, 80: 0.18, 100: 0.15, 120: 0.125, 140: 0.106}
_MESHES |= {170: 0.09, 200: 0.075, 230: 0.063, 270: 0.053, 325: 0.045, 400: 0.038}
_INCHES = {"3": 75, "2": 50, "1 1/2": 37.5, "1": 25, "3/4": 19, "1/2": 12.5, "3/8": 9.5, "1/4": 6.3}
_MICRONS, _MESH = r"(?:(?<![a-z])[µμu]m\b|micron\w*)", r"(?:mesh|astm|#|\bn[o°º]?\b\.?|n[°º])"
_PAN = r"fond|pan\b|piatt|passant|residu|<"
_NOT_A_MASS = r"%|cumul|progress|passant|passing|\btar[ae]\b|lord|gross"
_LONGEST_LINE = 300
_TOTAL_SLACK = 0.005  # Of the sum: what rounding each mass can explain.


class _Columns(NamedTuple):
    cells: int = 2
    opening: int = 0
    mass: int = 1
    opening_title: str = ""
    mass_title: str = ""


def read_analysis(text: str, writer: Writer) -> dict[str, Any]:
    """The analysis as the dossier file holds it. A line that is in doubt is refused by number."""
    columns, sieves, others = _Columns(), list[dict[str, float]](), dict[str, float]()
    for number, line in enumerate(text.lower().replace("\u00a0", " ").splitlines(), start=1):
        try:
            cells = _cells(line)
            if not any(cells):
                continue
            if not (sieves or others or re.search(r"\d", line)):
                if sum(map(bool, cells)) > 1 or re.search(_NOT_A_MASS, line):
                    columns = _columns(cells)
                continue
            label, mass = _row(cells, columns, writer)
            if kind := _kind(label):
                if kind in others:
                    raise ValidationError(_("It repeats an earlier line."))
                others[kind] = mass
            else:
                opening = _opening(label, columns.opening_title, writer)
                sieves.append({"opening_mm": opening, "retained_g": mass})
        except ValidationError as error:
            message = _("Line {number}: {reason}").format(number=number, reason=error.messages[0])
            raise ValidationError(message, "invalid") from None
    return _checked(sieves, others, writer)


def _checked(
    sieves: list[dict[str, float]], others: dict[str, float], writer: Writer
) -> dict[str, Any]:
    if "pan" not in others:
        message = _("Add a line “pan”, with the mass that passed the finest sieve.")
        raise ValidationError(message, "invalid")
    added = math.fsum([others["pan"], *(sieve["retained_g"] for sieve in sieves)])
    if abs(others.get("total", added) - added) > _TOTAL_SLACK * added:
        message = _(
            "The masses add up to {added}, not to {total}. Add to the pan any fines that were "
            "washed out."
        ).format(added=writer.exact(added, "g"), total=writer.exact(others["total"], "g"))
        raise ValidationError(message, "invalid")
    return {"sieves": sieves, "pan_g": others["pan"]}


def _cells(line: str) -> list[str]:
    """Tabs or semicolons part them. Failing those, the mass is the last number of the line."""
    if len(line := line.rstrip(" ")) > _LONGEST_LINE:
        raise _not_two_cells()
    if re.search(r"[\t;]", line):
        return [cell.strip() for cell in re.split(r"[\t;]", line)]
    if not re.search(r"\d", line):  # Titles: each ends with its unit.
        return re.split(r"(?<=[)\]]) +| *, *", line.strip())
    found = re.fullmatch(r"(.+?)[ :,]* ([\d.,]+(?: ?k?g)?)", line.strip())
    if not found and re.search(r"[^\d, ]", line):  # A lone “4,75” is an opening, not two cells.
        found = re.fullmatch(r"([^,]+),([\d.]+)", line.strip())
    return list(found.groups()) if found else [line.strip()]


def _columns(titles: list[str]) -> _Columns:
    """Which columns hold the openings and the retained masses."""
    filled = [at for at, title in enumerate(titles) if title]
    sized = [at for at in filled if re.search(rf"\bmm\b|{_MICRONS}", titles[at])]
    opening = (sized or filled)[0]
    masses = [at for at in filled if at != opening and not re.search(_NOT_A_MASS, titles[at])]
    if len(filled) > 2:
        masses = [at for at in masses if re.search(r"\b(k?g|gr|grammi)\b|mass|peso", titles[at])]
    if len(masses) != 1:
        raise ValidationError(_("One column must hold the mass retained on each sieve, in grams."))
    return _Columns(len(titles), opening, masses[0], titles[opening], titles[masses[0]])


def _row(cells: list[str], columns: _Columns, writer: Writer) -> tuple[str, float]:
    """What the line is about, and its mass in grams."""
    if not columns.mass_title:
        cells = list(filter(None, cells))
    if len(cells) <= max(columns.opening, columns.mass) or any(cells[columns.cells :]):
        raise _not_two_cells()
    text = cells[columns.mass]
    in_kg = text.endswith("kg") or (not text.endswith("g") and "kg" in columns.mass_title)
    mass = NumberField(writer).clean(re.sub(r"k?g$", "", text))
    return cells[columns.opening] or cells[0], round(mass * (1000 if in_kg else 1), 9)


def _kind(label: str) -> str:
    """`pan` or `total`, or nothing for a sieve."""
    kind = "total" if "tot" in label else "pan" if re.search(_PAN, label) else ""
    if kind and re.search(r"\d", re.sub(rf"< ?[\d.,]+|[\d.,]+ ?(mm|mesh|{_MICRONS})", "", label)):
        raise _not_two_cells()
    return kind


def _opening(label: str, title: str, writer: Writer) -> float:
    """In mm. A unit beside the number prevails over the column's."""
    if inner := re.search(rf"[\d.,]+ ?(?:mm|{_MICRONS})", label):  # As in “No. 200 (75 µm)”.
        label = inner[0] if "(" in label else label
    if (inches := re.fullmatch(r"(.+?) ?(?:\"|”|''|in\.?)", label)) and inches[1] in _INCHES:
        return _INCHES[inches[1]]
    unit = label if re.search(rf"mm|{_MICRONS}|{_MESH}", label) else title
    digits = re.sub(rf"mm|{_MICRONS}|{_MESH}", "", label).strip()
    if " " in digits:  # A third column, which must not be read as thousands.
        raise _not_two_cells()
    value: float = NumberField(writer, bounds={"gt": 0, "le": 1e6}).clean(digits)
    if re.search(_MICRONS, unit):
        return round(value / 1000, 9)
    if "mm" in unit or not re.search(_MESH, unit):
        return value
    if value not in _MESHES:
        raise ValidationError(_("This mesh number is not known: give the opening in mm."))
    return _MESHES[int(value)]


def _not_two_cells() -> ValidationError:
    return ValidationError(_("Give the sieve’s opening, then the mass that it retained."))
