"""`import polveri`: its names are kept for ever, and it gives what the commands give."""

import copy
import inspect
import json
import pickle
import pkgutil
import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import docx
import numpy as np
import pytest
import shapely
from pypdf import PdfWriter

import polveri
from assessments.commands import report as command
from assessments.exchange.editions import edition_bytes
from assessments.exchange.workbook.out import workbook_bytes
from assessments.presentation.writer import Writer
from factors.shipped import shipped_edition
from tests.support.dossiers import EAST, NORTH
from tests.support.haul import ready_dossier, road_g_h
from tests.support.server import ROOT, environment
from tests.support.stacks import FILTER, site


def total(*arguments, **options):
    return pytest.approx(polveri.assess(*arguments, **options)["total"]["pm10_g_h"])


def problems(call, *arguments, **options):
    with pytest.raises(polveri.Error) as raised:
        call(*arguments, **options)
    return [(each.path, each.code) for each in raised.value.problems]


def doubled_edition():
    """The road's coefficient is 0.846 for 0.423, under the shipped edition's own id."""
    content = edition_bytes(shipped_edition("prqa-2018"), "json", Writer("en"))
    return content.replace(b": 0.423", b": 0.846")


def pdf_with(document, **more):
    writer, stream = PdfWriter(), BytesIO()
    writer.add_blank_page(10, 10)
    for name, content in {"dossier": json.dumps(document).encode(), **more}.items():
        writer.add_attachment(f"{name}.json", content)
    writer.write(stream)
    return stream.getvalue()


def test_the_public_names_and_their_arguments():
    def arguments(function):
        found = inspect.signature(function).parameters.values()
        return [f"{p.name}={p.default}" if p.kind == p.KEYWORD_ONLY else p.name for p in found]

    assert polveri.__all__ == ["Dossier", "Error", "Result", "assess", "load", "report"]
    assert arguments(polveri.load) == ["source", "lang=it"]
    options = ["edition=None", "supplements=()", "lang=it"]
    assert arguments(polveri.assess) == ["dossier", *options]
    assert arguments(polveri.report) == ["dossier", "output", *options]
    for kind, own in ((polveri.Dossier, set()), (polveri.Result, {"rows"})):
        assert {name for name in set(dir(kind)) - set(dir(dict)) if name[0] != "_"} == own
    # Importing a submodule of the same name would take its place.
    assert {each.name for each in pkgutil.iter_modules(polveri.__path__)}.isdisjoint(
        polveri.__all__
    )


def test_the_documented_examples_run_with_no_settings_and_no_database(write, tmp_path):
    write(ready_dossier())
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/formats/python.md").read_text(), re.S)
    quick = "import sys, polveri; assert not {'pydantic', 'assessments'} & set(sys.modules)"
    script = "\n".join([quick, *blocks, "assert 'django.db' not in sys.modules"])
    own = environment(tmp_path / "data", PYTHONPATH=str(ROOT))
    printed = subprocess.check_output([sys.executable, "-c", script], env=own, text=True)
    assert len([line for line in blocks[0].splitlines() if line]) == 5
    assert printed.splitlines() == [
        f"no_action {round(road_g_h(6))} g/h",
        "5 no_action",
        "10 monitoring",  # 196 g/h, against 174.
        "sources[0].silt_pct less_than_equal",
    ]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["cava.json", "cava.pdf"]
    assert polveri.load("cava.pdf") == ready_dossier() | {"edition": "prqa-2018"}


def test_a_path_bytes_and_a_dict_give_what_the_command_prints(write, run):
    name = write(ready_dossier())
    printed = json.loads(run("assess", name, "--json").out)
    for source in (name, Path(name), Path(name).read_bytes(), ready_dossier(), polveri.load(name)):
        assert polveri.assess(source, lang="en") == printed


@pytest.mark.parametrize("ending", sorted(set(command.ENDINGS) - {".pdf", ".docx"}))
def test_what_is_written_loads_again(ending, tmp_path):
    written = polveri.report(ready_dossier(), tmp_path / f"cava{ending.upper()}")
    assert polveri.load(written) == ready_dossier() | {"edition": "prqa-2018"}


def test_the_word_file_is_the_report(tmp_path):
    written = docx.Document(polveri.report(ready_dossier(), tmp_path / "cava.docx"))
    assert "Cava del Poggio" in " ".join(written.element.itertext())


def test_a_workbook_s_gap_can_be_loaded_and_is_told_by_its_cell():
    draft = ready_dossier()
    del draft["sources"][0]["silt_pct"]
    content = workbook_bytes(draft, shipped_edition("prqa-2018"), "en")
    assert polveri.load(content)["sources"] == draft["sources"]
    [(place, code)] = problems(polveri.assess, content)
    assert (place.startswith("Sources"), code) == (True, "missing")


def test_a_notebook_s_values_are_read_and_its_dict_is_left_alone():
    document = ready_dossier()
    document["site"]["crs"] = "EPSG:3003"
    document["schedule"]["days_per_year"] = np.int64(220)
    document["sources"][0]["silt_pct"] = np.float32(8)
    document["areas"][0]["geometry"] = shapely.box(EAST, NORTH, EAST + 50, NORTH + 50)
    document["receptors"][0]["geometry"] = shapely.Point(EAST + 130, NORTH)
    before = copy.deepcopy(document)
    assert total(document) == road_g_h(8)
    polveri.load(document)["sources"][0]["silt_pct"] = 1
    assert document == before
    for value, code in ((np.nan, "finite_number"), ({8}, "invalid"), ("8", "number_expected")):
        document["sources"][0]["silt_pct"] = value
        assert problems(polveri.assess, document) == [("sources[0].silt_pct", code)]


def test_another_edition_is_an_id_or_a_file(write):
    assert polveri.assess(ready_dossier(), edition="dgp-2009")["edition"] == "dgp-2009"
    for edition in (doubled_edition(), write(doubled_edition(), "piano.json")):
        assert total(ready_dossier(), edition=edition) == 2 * road_g_h(6)
    for edition, code in (("dgp", "choice"), ("no.json", "unreadable"), (b"{}", "bad_edition")):
        assert problems(polveri.assess, ready_dossier(), edition=edition)[0] == ("edition", code)


def test_a_report_s_edition_follows_its_dossier_until_that_names_another():
    document = ready_dossier() | {"edition": "prqa-2018"}
    loaded = polveri.load(pdf_with(document, edition=doubled_edition()))
    copies = [loaded.copy(), copy.deepcopy(loaded), pickle.loads(pickle.dumps(loaded))]
    for each in (loaded, loaded | {"title": "Altra"}, *copies):
        assert total(each) == 2 * road_g_h(6)
    assert total(loaded | {"edition": "dgp-2009"}) == road_g_h(6)
    assert "read from a file" in polveri.assess(loaded, lang="en")._repr_html_()


def test_a_report_s_backgrounds_reach_the_next_report(tmp_path, monkeypatch):
    content = pdf_with(ready_dossier() | {"attachments": [{"name": "sfondo.jpg"}]})
    monkeypatch.setitem(command._WRITERS, ".pdf", lambda _, source, __: source.read_bytes())
    assert polveri.report(polveri.load(content), tmp_path / "a.pdf").read_bytes() == content


def test_every_failure_is_one_error_with_its_path(tmp_path):
    assert problems(polveri.load, tmp_path / "absent.json") == [("", "unreadable")]
    assert problems(polveri.load, {}) == [("format", "not_a_dossier")]
    for name, code in (("cava.txt", "unknown_format"), ("no/cava.json", "unwritable")):
        assert problems(polveri.report, ready_dossier(), tmp_path / name) == [("output", code)]
    with pytest.raises(polveri.Error) as raised:
        polveri.assess(ready_dossier() | {"title": 1, "flows": 2}, lang="en")
    text = "title: Text in quotes is expected.\nflows: A list is expected."
    assert str(pickle.loads(pickle.dumps(raised.value))) == text


def test_a_result_shows_itself_and_gives_flat_rows():
    result = pickle.loads(pickle.dumps(polveri.assess(ready_dossier() | {"title": "<b>Cava"})))
    assert repr(result) == "<polveri.Result no_action, PM10 124 g/h, prqa-2018>"
    html = result._repr_html_()
    assert "&lt;b&gt;Cava (prqa-2018): ✓ Nessuna azione" in html
    assert "<td>Pista di cava</td><td>124</td>" in html
    [row] = result.rows("sources")
    assert (row["id"], "trace" in row) == ("P", False)


def test_stacks_are_shown_and_alone_they_have_no_verdict_on_dust():
    result = polveri.assess(site(FILTER), lang="en")
    html = " ".join(result._repr_html_().split())
    assert "<td>Quarzo</td>" in html
    assert "<td>250 g/h</td>" in html  # 25,000 Nm³/h at 10 mg/Nm³.
    assert "no action" not in html.lower()
    assert [row["id"] for row in result.rows("stacks")] == ["E1"]
