"""From decoded JSON to a `Dossier`, with pydantic's errors turned into problems."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from assessments.services import limits
from assessments.services.problems import InvalidInput, Path, Problem
from assessments.services.schema.dossier import FORMAT, VERSION, Dossier
from assessments.services.schema.fields import ONE_LINE, PRINTABLE

_BOUNDS = {"greater_than": "gt", "greater_than_equal": "ge", "less_than_equal": "le"}
_LENGTHS = {"too_long": "max_length", "string_too_long": "max_length", "too_short": "min_length"}
_CODES = {
    "float_type": "number_expected",
    "int_type": "integer_expected",
    "string_type": "text_expected",
    "bool_type": "boolean_expected",
    "list_type": "list_expected",
    "dict_type": "object_expected",
    "model_type": "object_expected",
    "model_attributes_type": "object_expected",
    "string_unicode": "unprintable",
    **{code: code for code in ("missing", "finite_number", "too_small", "blank", "date")},
}


def parse(data: Any) -> Dossier:
    """Check each field alone. `consistency` checks them against each other."""
    check_envelope(data)
    try:
        return Dossier.model_validate(with_its_lists(data))
    except ValidationError as error:
        if error.error_count() > limits.ERRORS:
            raise too_many_errors() from None
        raise InvalidInput(*problems_in(error, Dossier)) from None


def too_many_errors() -> InvalidInput:
    return InvalidInput(Problem((), "too_many_errors", {"limit": limits.ERRORS}))


def with_its_lists(data: dict[str, Any]) -> dict[str, Any]:
    """A site with stacks may leave out the lists of diffuse dust, and `stacks` may be null."""
    if data.get("stacks"):
        return {"areas": [], "sources": [], "receptors": []} | data
    return {key: value for key, value in data.items() if (key, value) != ("stacks", None)}


def problems_in(error: ValidationError, model: type[BaseModel]) -> list[Problem]:
    return [_problem(detail, model) for detail in error.errors(include_url=False)]


def check_envelope(data: Any) -> None:
    """Refuse at once what is no dossier, is of a later version, or is too large."""
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InvalidInput(Problem(("format",), "not_a_dossier", {"value": FORMAT}))
    if "version" not in data:
        raise InvalidInput(Problem(("version",), "missing"))
    if type(data["version"]) not in (int, float):
        raise InvalidInput(Problem(("version",), "integer_expected"))
    if data["version"] != VERSION:
        raise InvalidInput(Problem(("version",), "unknown_version", {"limit": VERSION}))
    for name, limit in limits.LIST_LENGTHS.items():
        if isinstance(data.get(name), list) and len(data[name]) > limit:
            raise InvalidInput(Problem((name,), "too_long", {"limit": limit}))
    members = sum(len(_list_in(group, "areas")) for group in _list_in(data, "groups"))
    if members > limits.GROUP_MEMBERS:
        params = {"limit": limits.GROUP_MEMBERS}
        raise InvalidInput(Problem(("groups",), "too_many_members", params))
    vertices = 0
    for index, area in enumerate(_list_in(data, "areas")):
        vertices += _vertices(area.get("geometry") if isinstance(area, dict) else None)
        if vertices > limits.VERTICES:
            path = ("areas", index, "geometry")
            raise InvalidInput(Problem(path, "too_many_vertices", {"limit": limits.VERTICES}))


def _list_in(holder: Any, name: str) -> list[Any]:
    value = holder.get(name) if isinstance(holder, dict) else None
    return value if isinstance(value, list) else []


def _vertices(geometry: Any) -> int:
    match geometry:
        case {"type": "Polygon", "coordinates": list(rings)}:
            return sum(len(ring) if ring and isinstance(ring, list) else 1 for ring in rings)
        case {"coordinates": list(points)}:
            return len(points)
    return 0


def _problem(detail: ErrorDetails, model: type[BaseModel]) -> Problem:
    kind, value, context = detail["type"], detail["input"], detail.get("ctx", {})
    path, fields = _locate(detail["loc"], model)
    if kind.startswith("sieve_"):
        return Problem(path, kind, context)
    if kind == "extra_forbidden":
        return Problem(path, "unknown_field", {"value": path[-1], "choices": fields})
    if kind in ("union_tag_not_found", "union_tag_invalid"):
        path = (*path, context["discriminator"].strip("'"))
        if kind == "union_tag_not_found":
            return Problem(path, "missing")
        kind, value, context = "choice", context["tag"], {"expected": context["expected_tags"]}
    if kind in ("choice", "literal_error"):
        choices = context.get("choices") or re.findall(r"'([^']*)'", context["expected"])
        return Problem(path, "choice", {"value": value, "choices": tuple(choices)})
    if kind in _BOUNDS or kind in _LENGTHS:
        return Problem(path, kind, {"limit": context[(_BOUNDS | _LENGTHS)[kind]], "value": value})
    if kind == "string_pattern_mismatch":
        if context["pattern"] in (PRINTABLE, ONE_LINE):
            return Problem(path, "unprintable")
        return Problem(path, "istat_code" if path[-1] == "municipality_code" else "invalid")
    return Problem(path, _CODES.get(kind, "invalid"), {"value": value})


def _locate(location: Path, root: type[BaseModel]) -> tuple[Path, tuple[str, ...]]:
    """The path without pydantic's own markers, and the fields of the model that it ends in."""
    path: list[str | int] = []
    models: list[type[BaseModel]] = [root]
    fields: dict[str, Any] = {}
    for part in location:
        if len(models) > 1 and isinstance(part, str):
            # The tag of a union: it picks the model, and is no part of the path.
            models = [model for model in models if part in _tags(model)]
        elif part != "[key]":
            path.append(part)
            if isinstance(part, str) and models and not _is_mapping(path):
                fields = {f.alias or n: f.annotation for n, f in models[0].model_fields.items()}
                models = list(_models_in(fields.get(part)))
    return tuple(path), tuple(fields)


def _is_mapping(path: list[str | int]) -> bool:
    """Whether the path's last part is a key of the user's choosing."""
    return len(path) > 1 and path[-2] == "origins"


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _tags(model: type[BaseModel]) -> tuple[Any, ...]:
    return get_args((model.model_fields.get("kind") or model.model_fields["type"]).annotation)
