"""An edition or a supplement from its JSON."""

import json
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from assessments.exchange.decoding import decode
from assessments.exchange.editions import form
from assessments.exchange.editions.faults import BadEdition, Fault, fault, objection
from assessments.exchange.editions.stacks import in_order_of, shape_faults, unless_shipped
from assessments.exchange.json_limits import has_over
from assessments.exchange.json_text import decoded_json
from assessments.services import limits
from assessments.services.parsing import too_many_errors
from assessments.services.problems import Problem
from factors.cells import STACKS, CellPath, Numbers
from factors.edition import Edition
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.stacks import StackRules

_KEYED = ("values", "ranges", "suggestions", "references")
_DEEPEST, _MOST_ITEMS, _MOST_VALUES = 8, 1000, 150_000
_CODES = {
    "missing": "missing",
    "extra_forbidden": "unknown_field",
    "float_type": "number_expected",
    "int_type": "integer_expected",
    "string_type": "text_expected",
    "bool_type": "boolean_expected",
    "tuple_type": "list_expected",
    "dict_type": "object_expected",
    "model_type": "object_expected",
    "finite_number": "finite_number",
}


def json_path(path: CellPath) -> str:
    return Problem(path, "").location


def edition_of_json(content: bytes, base: Edition) -> Edition:
    document = _decoded(content)
    if not document.keys() & {"factors", *_KEYED} or "supplement" in document:
        raise BadEdition(fault("", "other_kind" if "supplement" in document else "not_an_edition"))
    for name in ("factors", "unrated", *_KEYED):
        if isinstance(own := document.get(name), dict):  # In the order of the guideline.
            document[name] = {key: own[key] for key in getattr(base, name) if key in own} | own
    edition = _validated(Edition, document, list(_keys(document, base)))
    if faults := list(_shape(edition, base)):
        raise BadEdition(*faults)
    if not edition.stacks:
        return edition
    rules = in_order_of(base.stack_rules, edition.stacks)
    own = unless_shipped(rules, shipped_edition(DEFAULT_ID).stack_rules)
    return edition.model_copy(update={STACKS: own})


def rules_of_json(content: bytes, base: StackRules) -> StackRules:
    """From an edition's file of the first release it takes the rules, and not the name."""
    document = _decoded(content)
    if "factors" in document and isinstance(own := document.get(STACKS), dict):
        document = own | {"supplement": STACKS, "id": base.id, "title": dict(base.title)}
    if document.get("supplement") != STACKS:
        is_known = document.keys() & {"factors", "supplement"}
        raise BadEdition(fault("", "other_kind" if is_known else "not_an_edition"))
    rules = _validated(StackRules, document, [])
    if faults := list(shape_faults(rules, base)):
        raise BadEdition(*faults)
    return in_order_of(base, rules)


def _decoded(content: bytes) -> dict[str, Any]:
    """Without what only the product's own loaders may set."""
    if not isinstance(document := decoded_json(content), dict):
        raise BadEdition(fault("", "not_an_edition"))
    if has_over(_MOST_VALUES, ",{", decode(content)):
        raise BadEdition(fault("", "too_many_cells"))
    return {key: each for key, each in document.items() if key not in ("origin", "supplements")}


def _validated(model: type[Numbers], document: dict[str, Any], faults: list[Fault]) -> Numbers:
    """`faults` are those found so far."""
    faults = [*_texts(document, ()), *faults]
    if large := [each for each in faults if each.reason.code in ("too_long", "too_deep")]:
        raise BadEdition(*large)
    try:
        read = model.model_validate_json(json.dumps(document), strict=True)
    except RecursionError:
        raise BadEdition(fault("", "too_deep")) from None
    except ValidationError as error:
        if error.error_count() > limits.ERRORS:
            raise too_many_errors() from None
        wrong = [
            fault(json_path(each["loc"]), _CODES.get(each["type"], "invalid"))
            for each in error.errors()
            if each["loc"] or not faults
        ]
        raise BadEdition(*wrong, *faults) from None
    if faults:
        raise BadEdition(*faults)
    return read


def _texts(value: Any, path: CellPath) -> Iterator[Fault]:
    if isinstance(value, str):
        yield from form.text_faults(json_path(path), value)
    elif len(path) > _DEEPEST:
        yield fault("", "too_deep")
    elif isinstance(value, dict | list) and len(value) > _MOST_ITEMS:
        yield fault(json_path(path), "too_long", limit=_MOST_ITEMS)
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(key, path)
            yield from _texts(item, (*path, key))


def _keys(document: dict[str, Any], base: Edition) -> Iterator[Fault]:
    if isinstance(factors := document.get("factors"), dict):
        for code in (code for code in base.factors if code not in factors):
            yield fault("factors", "missing_factor", value=code)
    for name in _KEYED:
        if not isinstance(own := document.get(name), dict):
            continue
        wanted = getattr(base, name)
        for key in wanted | own:
            if key not in own or key not in wanted:
                yield objection(f"{name}.{key}", "unknown_value" if key in own else "missing_value")
            elif name != "references" and isinstance(own[key], dict):
                unit, right = own[key].get("unit", ""), wanted[key].unit
                if unit != right:
                    code = "other_unit" if unit else "missing_unit"
                    yield objection(f"{name}.{key}.unit", code, unit=right)


def _shape(edition: Edition, base: Edition) -> Iterator[Fault]:
    if edition.stacks:
        yield from shape_faults(edition.stacks, base.stack_rules)
    for code in edition.factors:
        yield from form.code_faults(f"factors.{code}", code, edition, base)
    yield from form.count_faults("factors", len(edition.factors), form.MOST_FACTORS)
    for name in ("distance_bands", "day_bands"):
        yield from form.count_faults(name, len(getattr(edition, name)), form.MOST_BANDS)
    for index, band in enumerate(edition.day_bands):
        if len(band.thresholds) != len(edition.distance_bands):
            yield objection(f"day_bands[{index}].thresholds", "thresholds_gap")
