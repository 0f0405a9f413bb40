"""A dossier comes back from its workbook unchanged, with the edition that it was written under."""

import json
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from assessments.exchange.editions import edition_bytes
from assessments.exchange.workbook.layout import sheets_of
from assessments.exchange.workbook.out import workbook_bytes
from assessments.exchange.workbook.reading import read_workbook
from assessments.presentation.writer import Writer
from assessments.services.schema.dossier import Dossier
from factors.shipped import shipped_edition
from tests.support import stacks
from tests.support.dossiers import CASES, case, dossier, random_dossier, source
from tests.support.editions import amended
from tests.support.workbooks import Edited, every_field, read, tidy, values, written

EDITION = shipped_edition("prqa-2018")


@pytest.mark.parametrize("name", CASES)
def test_a_case_through_the_commands(name, write, run):
    assert run("report", write(case(name)), "-o", "cava.xlsx").status == 0
    assert run("report", "cava.xlsx", "-o", "back.json").status == 0
    assert json.loads(Path("back.json").read_text()) == tidy(case(name))
    assert run("assess", "cava.xlsx", "--json").out == run("assess", "cava.json", "--json").out


@pytest.mark.parametrize("seed", range(6))
def test_a_random_dossier(seed):
    assert read(written(document := random_dossier(seed), "it" if seed % 2 else "en")) == tidy(
        document
    )


def test_stacks_alone():
    assert read(written(document := stacks.site(stacks.FILTER))) == tidy(document)


def test_every_field_comes_back_and_no_text_is_a_formula():
    content = written(document := every_field())
    assert len(json.dumps(document["areas"][0]["geometry"])) > 32_767
    assert read(content) == tidy(document)
    sheets = [part for part in ZipFile(BytesIO(content)).namelist() if "worksheets/sheet" in part]
    assert not [part for part in sheets if b"HYPERLINK" in ZipFile(BytesIO(content)).read(part)]


def test_each_field_of_the_schema_has_a_column_or_a_sheet():
    names = {
        n for model in Dossier.model_json_schema()["$defs"].values() for n in model["properties"]
    }
    sheets = sheets_of(EDITION, Writer("it")).values()
    paths = [(*s.table.path, *f.column.path) for s in sheets for f in s.fields.values()]
    held = {name for path in paths for name in path}
    # A shape has a column for each axis, and a factor stands in the column of the activity.
    assert {*names, *Dossier.model_fields} - held == {"format", "version", "coordinates", "factor"}


def test_a_draft_with_gaps_has_no_formulas_and_keeps_its_gaps():
    draft = dossier(source("unpaved_road", silt_pct=None), schedule={"hours_per_day": 8})
    del draft["title"]
    content = workbook_bytes(draft, EDITION, "it")
    assert "Esito" not in values(content)
    assert tidy(read_workbook(content).document) == tidy(draft)


def test_the_same_dossier_gives_the_same_bytes():
    assert written(case(CASES[3])) == written(case(CASES[3]))


def test_an_edition_from_a_file_travels_and_never_passes_for_a_published_one(write, run):
    edition = amended({("factors", "screening", "pm10"): 0.01}, id="prqa-2018")
    write(edition_bytes(edition, "json", Writer("it")), "edition.json")
    write(dossier(source("factor")))
    assert run("report", "cava.json", "-o", "a.xlsx", "--edition", "edition.json").status == 0
    content = Path("a.xlsx").read_bytes()
    assert "nothing vouches" in str(values(content)["Verdict"])
    result = json.loads(run("assess", "a.xlsx", "--json").out)
    assert result["total"]["pm10_g_h"] == pytest.approx(10)
    assert "file:prqa-2018" in json.dumps(result)

    stripped = Edited(content)
    del stripped.book["Polveri"]
    status, _out, err = run("assess", write(stripped.saved(), "b.xlsx"))
    assert status == 2 and "file:prqa-2018" in err
    shipped = Edited(content).put("Dossier", "Edition", "prqa-2018 ".upper()).saved()
    assert "file:" in run("assess", write(shipped, "c.xlsx"), "--json").out
    other = Edited(content).put("Dossier", "Edition", "dgp-2009").saved()
    result = json.loads(run("assess", write(other, "d.xlsx"), "--json").out)
    assert result["total"]["pm10_g_h"] == pytest.approx(4.3)


def test_a_stacks_checklist_is_in_words_and_is_read_by_words_or_by_code():
    keys = ["sulphur", "outlet", "of_a_later_edition"]
    edited = Edited(written(stacks.site(stacks.FILTER | {"confirmed": keys})))
    cell = edited.cell("Camini", "Lista di controllo")
    assert cell.value == (
        "I combustibili hanno meno dell’1 % di zolfo; "
        "Lo sbocco è verticale e libero: senza cappelli, tratti…; of_a_later_edition"
    )
    cell.value += "; sampling"
    assert read(edited.saved())["stacks"][0]["confirmed"] == [*keys, "sampling"]
