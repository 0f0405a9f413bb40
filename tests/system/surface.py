"""The public surface as the code has it now, one line for each thing that a program can rely on.

`python -m tests.system.surface` adds the new lines to `surface.txt`, and never takes one out.
"""

import inspect
import os
import re
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path
from uuid import UUID

import django
from django.core.management import BaseCommand, get_commands, load_command_class
from django.urls import is_valid_path

import polveri
from polveri.cli import FILE_COMMANDS
from polveri.map_services import VARIABLES
from tests.support.server import ROOT

PINNED = Path(__file__).with_name("surface.txt")
_PACKAGES = ("polveri", "factors", "assessments")


def pinned():
    return set(PINNED.read_text().splitlines())


def current():
    interfaces = (commands, variables, routes, python_names, operations)
    return {line for part in (*interfaces, dossier_fields, result_keys, codes) for line in part()}


def commands():
    parsers = {name: ArgumentParser() for name in FILE_COMMANDS}
    for name, parser in parsers.items():
        import_module(FILE_COMMANDS[name]).add_arguments(parser)
    for name, app in get_commands().items():
        if app.split(".")[0] in _PACKAGES:
            command: BaseCommand = load_command_class(app, name)
            command.add_arguments(parsers.setdefault(name, ArgumentParser()))
    for name, parser in parsers.items():
        yield f"command {name}"
        for action in parser._actions[1:]:
            for flag in action.option_strings or [action.metavar or action.dest]:
                yield f"command {name} {flag}"
                yield from (f"command {name} {flag}={choice}" for choice in action.choices or ())


def variables():
    yield from (f"variable {name}" for name in VARIABLES.values())
    for path in (ROOT / "polveri").rglob("*.py"):
        for name in re.findall(
            r'"(POLVERI_\w*[A-Z]|DATABASE_URL|REDIS_URL|PORT)"', path.read_text()
        ):
            yield f"variable {name}"


def routes():
    """Those that the documentation promises, if they still lead somewhere."""
    listed = (ROOT / "docs/public.md").read_text().split("## Routes")[1].split("##")[0]
    for route in re.findall(r"`(/[^`]*)`", listed):
        if is_valid_path(route.replace("ID", str(UUID(int=1))).replace("/N/", "/1/")):
            yield f"route {route}"


def python_names():
    for name in polveri.__all__:
        yield f"python {name}"
        value = getattr(polveri, name)
        if inspect.isclass(value):
            yield from (f"python {name}.{each}" for each in vars(value) if each[0] != "_")
            continue
        for place, each in enumerate(inspect.signature(value).parameters.values(), start=1):
            where = "keyword" if each.kind is each.KEYWORD_ONLY else place
            default = "" if each.default is each.empty else f"={each.default!r}"
            yield f"python {name} {where} {each.name}{default}"


def operations():
    from assessments.api.urls import openapi

    description = openapi()
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            name = f"api {method.upper()} {path}"
            yield name
            for each in operation.get("parameters", []):
                each = _resolved(each, description)
                if each["in"] == "query":
                    yield f"{name} ?{each['name']}"
    for name in _answers(description):
        keys = description["components"]["schemas"][name].get("properties", ())
        yield from (f"api {name}.{key}" for key in keys)


def _answers(description):
    """The schemas of the answers. Those of a dossier and a result have lines of their own."""
    found = set()
    waiting = [
        each["responses"] for path in description["paths"].values() for each in path.values()
    ]
    while waiting:
        for name in set(re.findall(r"#/components/schemas/(\w+)", str(waiting.pop()))) - found:
            if name not in ("Dossier", "Result"):
                found.add(name)
                waiting.append(description["components"]["schemas"][name])
    return found


def _resolved(schema, whole):
    if "$ref" not in schema:
        return schema
    for key in schema["$ref"].split("/")[1:]:
        whole = whole[key]
    return whole


def dossier_fields():
    from assessments.api.public import _schema

    yield from _fields(_schema(), _schema(), "dossier ")


def _fields(schema, whole, path):
    """An optional field ends in `?`, so making it required loses a line."""
    schema = _resolved(schema, whole)
    for each in schema.get("anyOf", []) + schema.get("oneOf", []):
        yield from _fields(each, whole, path)
    for value in schema.get("enum", [schema["const"]] if "const" in schema else []):
        yield f"{path.rstrip('.')}={value}"
    if isinstance(schema.get("items"), dict):
        yield from _fields(schema["items"], whole, path)
    for name, each in schema.get("properties", {}).items():
        yield f"{path}{name}{'' if name in schema.get('required', ()) else '?'}"
        yield from _fields(each, whole, f"{path}{name}.")


def result_keys():
    from tests.support.dossiers import CASES, case
    from tests.support.stacks import FILTER

    for name in CASES:
        yield from _keys(polveri.assess(case(name) | {"stacks": [FILTER]}), "result ")


def _keys(value, path):
    if isinstance(value, list):
        for each in value:
            yield from _keys(each, path)
    elif isinstance(value, dict):
        for name, each in value.items():
            yield f"{path}{name}"
            yield from _keys(each, "result (step)." if name == "trace" else f"{path}{name}.")


def codes():
    from assessments.presentation.findings import WORDINGS
    from assessments.services.comparison import Verdict
    from factors.shipped import shipped_editions

    yield from (f"finding {code}" for code in WORDINGS)
    yield from (f"verdict {each.value}" for each in Verdict)
    yield from (f"edition {name}" for name in shipped_editions())


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    PINNED.write_text("".join(f"{line}\n" for line in sorted(pinned() | current())))
