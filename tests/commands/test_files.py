"""Files as editors save them, broken files, and `report -o` to a dossier file."""

import json
from pathlib import Path

import pytest

from tests.support.dossiers import CASES, case, dossier, emitting, random_dossier

NAME = "Località Sant’Andrea, perché è più giù: 30 m³"
TEXT = json.dumps(dossier(emitting(7, id=NAME)), ensure_ascii=False, indent=1)


@pytest.mark.parametrize(
    "content",
    [
        *(
            pytest.param(TEXT.encode(encoding), id=encoding)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        pytest.param(f"\ufeff{TEXT}".encode("utf-16-be"), id="utf-16-be with a mark"),
        pytest.param(f"\n{TEXT}\n\n".replace("\n", "\r\n").encode(), id="CRLF"),
    ],
)
def test_accents_survive_each_encoding(write, run, content):
    status, out, err = run("assess", write(content), "--json")
    assert (status, err) == (0, "")
    [seen] = json.loads(out)["sources"]
    assert (seen["id"], seen["pm10_g_h"]) == (NAME, 7)


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman"])
def test_another_legacy_code_page_is_refused_and_not_guessed(refusal, encoding):
    text = json.dumps(dossier(emitting(7, name="Località più a sud")), ensure_ascii=False)
    assert "Save the file as UTF-8" in refusal(text.encode(encoding))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        pytest.param(b"", "empty", id="empty"),
        pytest.param(b"\xef\xbb\xbf \r\n", "empty", id="blank"),
        pytest.param(b"id;name\n1;Vaglio\n", "not a dossier", id="CSV"),
        pytest.param(b"[]", "not a Polveri dossier", id="list"),
        pytest.param(b'{"type": "FeatureCollection"}', "not a Polveri dossier", id="GeoJSON"),
        pytest.param(b'{\n"a": 1,5}', "line 2, column 8", id="decimal comma"),
        pytest.param(TEXT.encode()[:-20], "not valid at line", id="cut short"),
        pytest.param(TEXT.encode("utf-16")[:-1], "UTF-8", id="cut inside a character"),
        pytest.param(b"[" * 200_000, "nested too deeply", id="deep"),
        pytest.param(bytes(range(256)), "UTF-8", id="binary"),
        pytest.param(b"%PDF-1.7\nnothing more", "PDF", id="broken PDF"),
    ],
)
def test_a_broken_file_is_refused_with_the_reason(refusal, content, reason):
    assert reason in refusal(content)


@pytest.mark.parametrize(
    ("key", "location"),
    [("title", "title"), ("value", "sources[0].rate.value"), ("A", "receptors[0].distances_m.A")],
)
def test_a_repeated_key_is_refused(refusal, key, location):
    content = TEXT.replace(f'"{key}":', f'"{key}": 1, "{key}":').encode()
    assert refusal(content) == f"{location}: This field is given twice."


@pytest.mark.parametrize("number", ["1e999", "9" * 5000, "NaN", "-Infinity"], ids=len)
def test_a_number_beyond_floating_point_is_refused(refusal, number):
    content = TEXT.replace('"factor_value": 7', f'"factor_value": {number}').encode()
    assert refusal(content).startswith("sources[0].factor_value: ")


@pytest.mark.parametrize("name", [*CASES, *range(25)])
def test_the_dossier_file_keeps_every_value_and_is_stable(write, run, name):
    document = case(name) if name in CASES else random_dossier(name)
    assert run("report", write(document), "-o", "first.json").status == 0
    assert run("report", "first.json", "-o", "second.json").status == 0
    written = Path("first.json").read_bytes()
    assert json.loads(written.decode("utf-8")) == {"edition": "prqa-2018"} | document
    assert Path("second.json").read_bytes() == written


def test_a_dossier_can_be_written_over_itself_as_utf_8(write, run):
    name = write(TEXT.encode("cp1252"))
    assert run("report", name, "-o", name).status == 0
    assert NAME.encode() in Path(name).read_bytes()


@pytest.mark.parametrize(
    ("g_h", "output", "start"),
    [
        (-1, "old.json", "cava.json: sources[0].factor_value: "),
        (1, "old.txt", "old.txt: The name must end in "),
        (1, "absent/old.json", f"{Path('absent/old.json')}: The file cannot be written"),
        (1, "old.json/new.json", f"{Path('old.json/new.json')}: The file cannot be written"),
    ],
)
def test_a_failed_report_exits_2_and_touches_nothing(write, run, g_h, output, start):
    write(b"earlier", "old.json")
    status, out, err = run("report", write(dossier(emitting(g_h))), "-o", output)
    assert (status, out) == (2, "")
    assert err.startswith(start)
    assert {path.name for path in Path().iterdir()} == {"cava.json", "old.json"}
    assert Path("old.json").read_bytes() == b"earlier"
