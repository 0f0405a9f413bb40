"""The rules of the tests' own layout."""

import ast

import pytest

from tests.support.requiring import program
from tests.support.server import ROOT


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}".split(".") for each in node.names)
        elif isinstance(node, ast.Import):
            yield from (each.name.split(".") for each in node.names)


def test_a_test_imports_only_helpers_of_its_own_folder_and_of_support():
    wrong = [
        f"{path.relative_to(ROOT)}: {'.'.join(name)}"
        for path in (ROOT / "tests").rglob("*.py")
        for name in imported_by(path)
        if name[0] == "tests"
        and (
            name[1] not in ("support", path.parent.name)
            or name[2].startswith(("test_", "conftest"))
        )
    ]
    assert wrong == []


@pytest.mark.parametrize(("ci", "ending"), [("true", pytest.fail), ("", pytest.skip)])
def test_a_missing_program_is_skipped_but_fails_in_ci(monkeypatch, ci, ending):
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.fail.Exception, pytest.skip.Exception)) as raised:
        program("no-such-program")
    assert raised.type is ending.Exception
