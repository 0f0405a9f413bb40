"""A DXF, cut down to what draws a shape.

GDAL would turn dimensions into plain lines, read a wrong number as zero, and explode blocks
without end. It gets the text that is written here, in which an entity's handle is its line.
"""

import re
from collections import Counter

from assessments.exchange.gis.collecting import too_many_vertices
from assessments.exchange.gis.dxf_entities import Entity, entities_in
from assessments.exchange.gis.survey import Omission, refusal
from assessments.services import limits

TEXTS = ("TEXT", "MTEXT")
_SHAPES = ("POINT", "LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "HATCH")
_ANNOTATION = re.compile(r"DIMENSION|LEADER|TOLERANCE|TABLE|VIEWPORT|WIPEOUT|ATTDEF|XLINE|RAY")
_MESH_FLAGS, _XREF_FLAG = 16 | 64, 4
_ARC_STEP_DEG, _DEEPEST = 4, 30
_MOST_IN_BLOCKS = 300_000  # Entities. They are kept until it is known which blocks are used.


class Drawing:
    def __init__(self, text: str) -> None:
        self.omitted: Counter[Omission] = Counter()
        self.entities: list[Entity] = []
        self._blocks: dict[str, list[Entity]] = {}
        self._sizes: dict[str, int] = {}  # Of the blocks in use.
        block, total, defined = None, 0, 0
        for section, entity in entities_in(text):
            if (defined := defined + (section == "BLOCKS")) > _MOST_IN_BLOCKS:
                raise refusal((), "gis_too_complex")
            if section == "BLOCKS" and entity.kind == "BLOCK":
                block = [entity]
                if not entity.integer(70) & _XREF_FLAG:
                    self._blocks[entity.block] = block
            elif section == "BLOCKS" and block and _draws(entity):
                block.append(entity)
            elif section == "ENTITIES" and (omission := self._omission(entity)):
                self.omitted[omission] += 1
            elif section == "ENTITIES":
                self.entities.append(entity)
                if (total := total + self._size(entity)) > limits.VERTICES:
                    raise too_many_vertices()

    def text(self) -> str:
        blocks = "".join(f"{self._written(self._blocks[n])}0\nENDBLK\n" for n in self._sizes)
        sections = {
            "HEADER": "",
            "TABLES": "",
            "BLOCKS": blocks,
            "ENTITIES": self._written(self.entities),
        }
        parts = (f"0\nSECTION\n2\n{name}\n{body}0\nENDSEC\n" for name, body in sections.items())
        return f"{''.join(parts)}0\nEOF\n"

    def original_line(self, written: int) -> int:
        """Where the entity starts that GDAL had just read, when it stopped at a line of `text`."""
        lines = self.text().split("\n", written)[:written]
        groups = zip(lines[::2], lines[1::2], strict=False)
        return next((int(value) for code, value in reversed(list(groups)) if code == "5"), 1)

    def _written(self, entities: list[Entity]) -> str:
        kept = (each for each in entities if each.kind != "INSERT" or each.block in self._sizes)
        return "".join(f"0\n{each.kind}\n5\n{each.line}\n{''.join(each.text)}" for each in kept)

    def _omission(self, entity: Entity) -> Omission | None:
        if entity.integer(67) or _ANNOTATION.search(entity.kind):  # 67 marks a print layout.
            return "annotation"
        if entity.kind == "INSERT" and entity.block not in self._blocks:
            return "link"
        return None if _draws(entity) else "unsupported"

    def _size(self, entity: Entity, depth: int = 0) -> int:
        """At least this many vertices, once every block is exploded."""
        if entity.kind != "INSERT" or entity.block not in self._blocks:
            return _vertices(entity)
        if depth > _DEEPEST:
            raise refusal(("line", entity.line), "gis_block_loop", value=entity.block)
        if entity.block not in self._sizes:
            members = self._blocks[entity.block][1:]
            self._sizes[entity.block] = max(sum(self._size(e, depth + 1) for e in members), 1)
        return self._sizes[entity.block] * max(entity.integer(70), 1) * max(entity.integer(71), 1)


def _draws(entity: Entity) -> bool:
    is_mesh = entity.kind == "POLYLINE" and entity.integer(70) & _MESH_FLAGS
    has_only_fit_points = entity.kind == "SPLINE" and not entity.vertices
    return entity.kind in (*_SHAPES, *TEXTS, "INSERT") and not (is_mesh or has_only_fit_points)


def _vertices(entity: Entity) -> int:
    """GDAL draws an arc in steps of a few degrees."""
    if entity.kind == "CIRCLE":
        return 360 // _ARC_STEP_DEG
    if entity.kind == "ARC":
        return max((entity.integer(51) - entity.integer(50)) % 360 // _ARC_STEP_DEG, 1)
    return max(entity.vertices, 1)
