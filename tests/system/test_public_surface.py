"""What `docs/public.md` promises is still there, and nothing joins it by accident."""

import re

import pytest

from tests.support.server import ROOT
from tests.system import surface

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.fixture(scope="module")
def current():
    return surface.current()


def test_nothing_public_is_lost(current):
    assert sorted(surface.pinned() - current) == []


def test_nothing_becomes_public_unlisted(current):
    assert sorted(current - surface.pinned()) == [], "Run `python -m tests.system.surface`."


def test_every_command_option_variable_and_finding_is_documented():
    manual = "".join(page.read_text() for page in PAGES)
    names = {
        line.split()[-1].split("=")[0]
        for line in surface.pinned()
        if line.startswith(("command", "variable", "finding"))
    }
    assert sorted(name for name in names if name not in manual) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(), re.MULTILINE)
            assert anchor in {re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings}


def test_the_readme_leads_to_every_page():
    readme, *pages = PAGES
    paths = [page.relative_to(ROOT) for page in pages]
    assert [path for path in paths if f"({path})" not in readme.read_text()] == []
