"""What the schema declares of any part of a dossier, by its key or by its path in the file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, get_args, get_origin

from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import (
    NO_FIGURE,
    ChangesWith,
    Model,
    Param,
    Place,
    declared,
    options_of,
)

ANY = "*"  # Any item of a list, or any key of a mapping.
Names = tuple[str, ...]


@dataclass
class Declaration:
    """A field, or the items of one. Where several kinds have it, it stands for them all."""

    moves_figures: bool = False
    param: Param | None = None
    place: Place | None = None
    partners: Names = ()
    parts: dict[str, "Declaration"] = field(default_factory=dict)


def moves_figures(key: Sequence[str | int]) -> bool:
    """False only if the field, or one that holds it, is marked `NO_FIGURE`."""
    return _along(key)[-1].moves_figures


def partners_of(key: Sequence[str | int]) -> Names:
    """The fields that its `ChangesWith` names."""
    return _along(key)[-1].partners


def place_of(key: Sequence[str | int]) -> Place | None:
    """A field's own, or that of what holds it. An origin is asked beside its value."""
    if len(key) > 1 and key[0] == "origins":
        for about in (("site", key[1]), (key[1],)):
            if len(_along(about)) > len(about):
                return place_of(about)
    return next((each.place for each in reversed(_along(key)) if each.place), None)


def has_item_pages(name: str | int) -> bool:
    return bool((place := place_of((name,))) and place.item_pages)


def every_field() -> Iterator[tuple[Names, Declaration]]:
    """In the order of declaration, each before its own parts."""
    return _under((), _tree())


@cache
def single_fields() -> list[tuple[type[Model], Names]]:
    """The fields with a `Param` that are in no list and of no kind, each with its model."""
    found: list[tuple[type[Model], Names]] = [(Dossier, (name,)) for name in declared(Dossier)]
    for part, info in Dossier.model_fields.items():
        models = [each for each in options_of(info.annotation, []) if _is_model(each)]
        if len(models) == 1:
            found += [(models[0], (part, name)) for name in declared(models[0])]
    return found


def _under(path: Names, holder: Declaration) -> Iterator[tuple[Names, Declaration]]:
    for name, part in holder.parts.items():
        if name != ANY:
            yield (*path, name), part
        yield from _under((*path, name), part)


def _along(key: Sequence[str | int]) -> list[Declaration]:
    """From the dossier down, as far as the schema knows the key."""
    found = [_tree()]
    for name in key:
        if not (part := found[-1].parts.get(ANY) or found[-1].parts.get(str(name))):
            break
        found.append(part)
    return found


@cache
def _tree() -> Declaration:
    _read(root := Declaration(), Dossier, [], may_move=True)
    for name in declared(Dossier):  # The first step asks for what no other does.
        root.parts[name].place = root.parts[name].place or Place(1)
    return root


def _read(into: Declaration, annotation: Any, marks: list[Any], *, may_move: bool) -> None:
    options = options_of(annotation, marks)
    moves = may_move and NO_FIGURE not in marks
    into.moves_figures |= moves
    into.param = into.param or next((mark for mark in marks if isinstance(mark, Param)), None)
    into.place = into.place or next((mark for mark in marks if isinstance(mark, Place)), None)
    if partners := next((mark for mark in marks if isinstance(mark, ChangesWith)), None):
        into.partners = partners.names
    for option in options:
        for name, inner, own in _parts_of(option):
            _read(into.parts.setdefault(name, Declaration()), inner, own, may_move=moves)


def _parts_of(option: Any) -> Iterator[tuple[str, Any, list[Any]]]:
    if get_origin(option) in (list, dict):
        yield ANY, get_args(option)[-1], []
    elif _is_model(option):
        for name, info in option.model_fields.items():
            yield info.alias or name, info.annotation, list(info.metadata)


def _is_model(option: Any) -> bool:
    return isinstance(option, type) and issubclass(option, Model)
