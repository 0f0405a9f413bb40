"""A DXF's text as entities, with the line of whatever is wrong in it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO, TextIOWrapper

from assessments.exchange.gis.survey import refusal

_NUMBERS = range(10, 100)
_LARGEST = 1e20  # What CAD programs write for an extent that is not known.
_DROPPED = (5, 66)  # The handle, and the flag that ties attributes to their block.


@dataclass(slots=True)
class Entity:
    """`text` has a polyline's vertices too. `values` has the few groups that are looked at."""

    kind: str
    line: int
    text: list[str] = field(default_factory=list)
    values: dict[int, str] = field(default_factory=dict)
    vertices: int = 0

    @property
    def block(self) -> str:
        return self.values.get(2, "").upper()

    def integer(self, code: int) -> int:
        return int(float(self.values.get(code, 0)))


def entities_in(text: str) -> Iterator[tuple[str, Entity]]:
    """Those of the blocks and of the drawing, each with its section."""
    section, entity, is_own = "", None, True
    for line, code, value in _groups(text):
        if code == 0 and value in ("VERTEX", "SEQEND"):
            is_own = False
            if entity and entity.kind == "POLYLINE":
                entity.text.append(f"0\n{value}\n")
        elif code == 0:
            if entity:
                yield section, entity
            value = "TEXT" if value == "ATTRIB" else value
            section = {"SECTION": "unnamed", "ENDSEC": ""}.get(value, section)
            entity, is_own = (
                Entity(value, line) if section in ("BLOCKS", "ENTITIES") else None,
                True,
            )
        elif code == 2 and section == "unnamed":
            section = value.upper()
        elif (
            entity and code not in _DROPPED and code < 999 and (is_own or entity.kind == "POLYLINE")
        ):
            if code in _NUMBERS:
                value = _number(value, line + 1)
            if is_own and code in (2, 50, 51, 67, 70, 71):
                entity.values[code] = value
            entity.vertices += code == 10
            # CAD programs ignore the case of a block's name, and GDAL does not.
            entity.text.append(f"{code}\n{value.upper() if code == 2 else value}\n")
    if section:
        raise refusal(("line", line + 1), "gis_cut_short")


def _groups(text: str) -> Iterator[tuple[int, int, str]]:
    """The line of each code, the code, and the value below it."""
    lines = enumerate(TextIOWrapper(BytesIO(text.encode()), encoding="utf-8"), start=1)
    for number, code in lines:
        if code.isspace():
            continue
        try:
            group = int(code)
        except ValueError:
            raise refusal(("line", number), "gis_bad_group", value=code.strip()) from None
        value = next(lines, (0, ""))[1].strip()
        if (group, value) == (0, "EOF"):
            return
        yield number, group, value.upper() if group == 0 else value


def _number(text: str, line: int) -> str:
    """Programs that follow the computer's language write a decimal comma."""
    try:
        if abs(number := float(text.replace(",", "."))) <= _LARGEST:
            return repr(number).removesuffix(".0")
    except ValueError:
        pass
    raise refusal(("line", line), "gis_bad_number", value=text)
