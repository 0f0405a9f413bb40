"""What must stay in step with the code: migrations, translations and the shipped editions."""

import ast
import gettext
import hashlib
import json
import re
from pathlib import Path

import polib
import pytest
from django.core.management import call_command
from django.utils.translation.template import templatize

from factors.shipped import shipped_editions
from factors.stacks.rules import OF_FIRST_RELEASE
from factors.store import available_editions
from factors.supplements import shipped_supplement

pytestmark = pytest.mark.django_db

ROOT = Path(__file__).parents[2]
CATALOGUE = ROOT / "polveri/locale/it/LC_MESSAGES/django.po"


def test_the_models_have_their_migrations():
    call_command("makemigrations", "--check", "--dry-run")


def test_the_shipped_editions_are_loaded_whole():
    stored = {key: edition.model_dump() for key, edition in available_editions().items()}
    assert stored == {key: edition.model_dump() for key, edition in shipped_editions().items()}


@pytest.mark.parametrize(
    ("edition", "fingerprint"),
    [("prqa-2018", "59f66c8e6c25f887"), ("dgp-2009", "ab5e6118893b9119")],
)
def test_a_shipped_editions_numbers_never_change(edition, fingerprint):
    # Reports print it. tests/method checks that the numbers are right; this, that they stay.
    assert shipped_editions()[edition].fingerprint[:16] == fingerprint


def test_the_shipped_rules_for_stacks_never_change():
    # Versions submitted under the first release hold no copy of them. A correction is a new
    # supplement. The names decide which substance a dossier means, so they stay too.
    rules = shipped_supplement("prqa-2018-stacks")
    names = {key: [each.name, *each.aliases] for key, each in rules.substances.items()}
    of_names = hashlib.sha256(json.dumps(names, sort_keys=True).encode()).hexdigest()
    assert (rules.digest_of_numbers[:16], of_names[:16]) == ("bf7b1069e5214685", "6dc6ab88eb864d27")
    assert rules.digest_of_numbers == OF_FIRST_RELEASE
    assert [shipped.stack_rules for shipped in shipped_editions().values()] == [rules, rules]


def marked_texts():
    for package in ("polveri", "assessments"):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                match node:
                    case ast.Call(function, [ast.Constant(str(text)), *_]):
                        if re.search(r"^_$|gettext(_lazy)?$", ast.unparse(function)):
                            yield text
    for path in (ROOT / "templates").rglob("*.*"):
        calls = templatize(path.read_text(encoding="utf-8"))
        for quoted in re.findall(r"""(?:\b_|gettext)\(u?("[^"]*"|'[^']*')""", calls):
            yield ast.literal_eval(quoted)


def test_every_text_is_translated():
    translated = {entry.msgid for entry in polib.pofile(CATALOGUE).translated_entries()}
    assert set(marked_texts()) == translated, "Run scripts/translate, and fill in the catalogue."


def test_translations_keep_their_placeholders_and_are_compiled():
    with CATALOGUE.with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for entry in polib.pofile(CATALOGUE):
        italian = entry.msgstr or entry.msgstr_plural[0]
        placeholders = (sorted(re.findall(r"\{\w+\}|%\(\w+\)s", t)) for t in (entry.msgid, italian))
        assert next(placeholders) == next(placeholders), entry.msgid
        assert compiled.gettext(entry.msgid) == italian
