"""A dossier that holds every field of the schema, whichever those are."""

from copy import deepcopy
from functools import cache

from assessments.services.parsing import parse
from assessments.services.schema.declarations import ANY, every_field
from assessments.services.schema.fields import Model, declared
from tests.support import workbooks

PATHS = [path for path, _declaration in every_field()]
# The fields that hold no others.
LEAVES = [path for path in PATHS if not any(p[: len(path)] == path != p for p in PATHS)]


def holders(value, path, at=()):
    """Where in a document the objects stand that have, or could have, the field at a path."""
    if len(path) == 1:
        return [at] if isinstance(value, dict) else []
    if path[0] == ANY:
        parts = value if isinstance(value, dict) else range(len(value))
    else:
        parts = [path[0]] if path[0] in value else []
    return [found for part in parts for found in holders(value[part], path[1:], (*at, part))]


def reach(value, at):
    for part in at:
        value = value[part]
    return value


def values_at(document, path):
    found = (reach(document, at) for at in holders(document, path))
    return [each[path[-1]] for each in found if path[-1] in each]


def whole():
    return deepcopy(_whole())


def with_one_speed():
    """The one field that cannot stand beside all the others."""
    document = whole()
    del document["wind"]["classes"]
    return document | {"wind": document["wind"] | {"kind": "speed", "speed_m_s": 3}}


@cache
def _whole():
    """A plain field that `every_field` lacks gets a value here, so a new one needs no test."""
    document = workbooks.every_field()
    outline = document["areas"][0]["geometry"]["coordinates"][0]
    outline[1:-1] = outline[100:-1:100]
    document["site"]["description"] = "Cava di pianura."  # As a form would keep it.
    document["stacks"][0]["equipment"] = "other"
    document["supplements"] = {"stacks": "prqa-2018-stacks"}
    for at, model in _models(parse(document)):
        for name, field in declared(type(model)).items():
            key = type(model).model_fields[name].alias or name
            path = (*(ANY if isinstance(part, int) else part for part in at), key)
            if path in PATHS and not values_at(document, path):
                reach(document, at)[key] = _plain_value(field)
    return workbooks.tidy(document)


def _models(value, at=()):
    if isinstance(value, Model):
        yield at, value
        for name in value.model_fields_set:
            yield from _models(getattr(value, name), (*at, name))
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from _models(item, (*at, index))


def _plain_value(field):
    if field.type is bool:
        return not field.default
    if field.param.choices:
        return field.param.choices[-1][0]
    if field.type in (int, float):
        return min(field.bounds.get("ge", field.bounds.get("gt", 0)) + 7, field.bounds.get("le", 7))
    return f"Prova di {field.name}"
