"""The tables and columns that the schema's declarations give. No field is listed here."""

from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from types import NoneType
from typing import Any, Literal, get_args, get_origin

from pydantic import AfterValidator

from assessments.exchange.workbook.reshaping import Outline, Size, Spot
from assessments.services.schema.declarations import ANY, moves_figures
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import ONE_LINE, Model, Param, options_of
from assessments.services.schema.shapes import LineString, Point, Polygon
from assessments.services.schema.wind import IsoDate

Type = Literal["text", "id", "date", "number", "whole", "flag", "choice", "json"]
Names = tuple[str, ...]
OWNER, KEY = "@owner", "@key"  # The item that a row belongs to, and its key in a mapping.
_TYPES: dict[Any, Type] = {str: "text", float: "number", int: "whole", bool: "flag"}
_SHAPES = {frozenset([Point]): Spot, frozenset([Polygon, LineString]): Outline}
_DATE: AfterValidator = get_args(IsoDate)[1]


@dataclass(frozen=True)
class Column:
    """`path` leads from the row's item to the value. `kinds` are those that have the field."""

    path: Names
    type: Type
    param: Param = field(default_factory=lambda: Param(""))
    bounds: dict[str, float] = field(default_factory=dict)
    values: tuple[Any, ...] = ()
    is_list: bool = False
    required: bool = False
    nullable: bool = False
    kinds: Names = ()

    @cached_property
    def key(self) -> str:
        return ".".join(self.path) or "value"


@dataclass
class InputTable:
    """`path` leads to its list or mapping, from an item of the list `owner` if it has one."""

    owner: str
    path: Names
    is_mapping: bool = False
    columns: list[Column] = field(default_factory=list)

    @property
    def key(self) -> str:
        return ".".join(filter(None, [self.owner, *self.path]))

    def moves_figures(self, column: Column) -> bool:
        owner = (self.owner, ANY) if self.owner else ()
        item = (*owner, *self.path, ANY) if self.path else ()
        return moves_figures((*item, *column.path))


@cache
def tables() -> list[InputTable]:
    """The dossier's own fields come first, as a table of one row. An owner precedes its tables."""
    found = [InputTable("", ())]
    found[0].columns = _columns(Dossier, [], (), _Place(found, ""), required=True)
    return found


@dataclass
class _Place:
    """`owner` is None where no table can start, as its rows could not name their item."""

    tables: list[InputTable]
    owner: str | None


def _columns(
    annotation: Any, marks: list[Any], path: Names, place: _Place, *, required: bool
) -> list[Column]:
    options = options_of(annotation, marks)
    types = [each for each in options if each is not NoneType]
    if stand_in := Size if path[-1:] == ("size_mm",) else _SHAPES.get(frozenset(types)):
        types = [stand_in]
    if _are_models(types):
        return _fields(types, path, place, required=required)
    origin, arguments = get_origin(types[0]), get_args(types[0])
    if origin is dict and get_origin(arguments[0]) is Literal:
        paths = ((*path, key) for key in get_args(arguments[0]))
        return [c for p in paths for c in _columns(arguments[1], [], p, place, required=False)]
    is_table = origin is dict or (origin is list and _are_models(options_of(arguments[0], [])))
    if is_table and place.owner is not None:
        _add_table(InputTable(place.owner, path, origin is dict), arguments[-1], place.tables)
        return []
    if origin is list:
        types = options_of(arguments[0], marks)
    column = _scalar(types, marks, path)
    is_list = origin is list and column.type != "json"
    return [replace(column, is_list=is_list, required=required, nullable=NoneType in options)]


def _fields(models: list[type[Model]], path: Names, place: _Place, required: bool) -> list[Column]:
    found: dict[Names, Column] = {}
    for model in models:
        tag = model.model_fields.get("kind") if len(models) > 1 else None
        kinds = get_args(tag.annotation) if tag else ()
        for name, info in model.model_fields.items():
            own, needed = (*path, info.alias or name), required and info.is_required()
            for new in _columns(info.annotation, list(info.metadata), own, place, required=needed):
                old = found.get(new.path, replace(new, values=(), kinds=()))
                values = tuple(dict.fromkeys(old.values + new.values))
                found[new.path] = replace(old, values=values, kinds=old.kinds + kinds)
    return [
        replace(column, kinds=()) if len(column.kinds) == len(models) else column
        for column in found.values()
    ]


def _add_table(table: InputTable, item: Any, found: list[InputTable]) -> None:
    if any(each.key == table.key for each in found):  # Several kinds declare it.
        return
    found.append(table)
    has_ids = all("id" in getattr(each, "model_fields", ()) for each in options_of(item, []))
    owner = table.key if has_ids and not table.owner and len(table.path) == 1 else None
    links = [OWNER] * bool(table.owner) + [KEY] * table.is_mapping
    table.columns = [Column((name,), "id", required=True) for name in links]
    table.columns += _columns(item, [], (), _Place(found, owner), required=True)


def _scalar(types: list[Any], marks: list[Any], path: Names) -> Column:
    """What is no plain value goes into one cell as JSON, so no field is ever left out."""
    param = next((mark for mark in marks if isinstance(mark, Param)), Param(""))
    names = ("gt", "ge", "le", "max_length")
    bounds = {n: getattr(m, n) for m in marks for n in names if getattr(m, n, None) is not None}
    kind = _TYPES.get(types[0], "json") if len(types) == 1 else "json"
    values: tuple[Any, ...] = tuple(value for value, _label in param.choices)
    if len(types) == 1 and get_origin(types[0]) is Literal:
        values = get_args(types[0])
    if values:
        kind = "choice"
    elif _DATE in marks:
        kind = "date"
    elif any(getattr(mark, "pattern", "") == ONE_LINE for mark in marks):
        kind = "id"
    return Column(path, kind, param, bounds, values)


def _are_models(types: list[Any]) -> bool:
    return all(isinstance(each, type) and issubclass(each, Model) for each in types)
