"""`inventory`: each file's own annual figures, added up."""

import json
from collections import Counter

import pytest

from tests.support.dossiers import CASES, SITE, case, dossier, emitting, source
from tests.support.reference import calculate
from tests.support.stacks import FILTER


def rows_in(out):
    [line] = out.splitlines()
    rows = json.loads(line)["rows"]
    assert all(list(row) == ["municipality_code", "snap", "pollutant", "t_year"] for row in rows)
    return {(r["municipality_code"], r["snap"], r["pollutant"]): r["t_year"] for r in rows}


def test_files_add_up_by_municipality_activity_and_pollutant_each_under_its_edition(write, run):
    documents = [case(name) for name in CASES]
    documents.append(case("drawn-site") | {"edition": "dgp-2009"})
    documents.append(dossier(source("blasting"), site=SITE | {"snap": "4.6.23"}))
    expected = Counter()
    for document in documents:
        place = document["site"]["municipality_code"], document["site"].get("snap", "4.6.16")
        for each in calculate(document)["sources"]:
            for of in ("pm10", "pm25", "tsp"):
                if each[f"{of}_t_year"] is not None:
                    expected[*place, of] += each[f"{of}_t_year"]
    files = [write(document, f"{n}.json") for n, document in enumerate(documents)]
    status, out, err = run("inventory", *files, "--json")
    assert (status, err) == (0, "")
    assert rows_in(out) == pytest.approx(expected, rel=1e-9)


def test_what_is_unknown_has_no_row_and_its_sources_are_named(write, run):
    file = write(dossier(emitting(1000), source("negligible", id="N")))
    out = run("inventory", file, "--json").out
    assert list(rows_in(out)) == [("048014", "4.6.16", "pm10")]
    left_out = [(e["pollutant"], e["file"], e["source"]) for e in json.loads(out)["left_out"]]
    assert left_out == [("pm25", "cava.json", "S"), ("tsp", "cava.json", "S")]
    table = run("inventory", file).out
    assert table.splitlines()[1].split()[-2:] == ["n/a", "n/a"]
    assert "Empoli (FI)" in table and "PM2.5, cava.json: S" in table


def test_a_bad_file_is_named_and_the_others_are_added_up(write, run):
    good, bad = write(dossier(emitting(1000))), write(b"{", "rotto.json")
    status, out, err = run("inventory", bad, good, "assente.json", "--json")
    assert status == 2
    assert [line.partition(":")[0] for line in err.splitlines()] == ["rotto.json", "assente.json"]
    assert rows_in(out) == rows_in(run("inventory", good, "--json").out)
    assert run("inventory", bad, "--json")[:2] == (2, "")


def test_stacks_are_listed_apart(write, run):
    plain = dossier(emitting(1000))
    out = run("inventory", write(plain | {"stacks": [FILTER]}), "--json").out
    assert rows_in(out) == rows_in(run("inventory", write(plain, "b.json"), "--json").out)
    stacks = [(each["class"], each["t_year"]) for each in json.loads(out)["stacks"]]
    assert stacks == [("dust", pytest.approx(250 * 1760e-6)), ("B/III", pytest.approx(0.088))]
    assert run("inventory", "cava.json").out.split()[-3:] == ["E1", "Quarzo", "0.088"]


def test_a_site_with_stacks_only_has_no_row_of_diffuse_dust(write, run):
    alone = dossier(emitting(1)) | {"areas": [], "sources": [], "receptors": [], "stacks": [FILTER]}
    status, out, _err = run("inventory", write(alone), "--json")
    assert (status, rows_in(out), len(json.loads(out)["stacks"])) == (0, {}, 2)
