"""`polveri advise`."""

import json

import pytest

from tests.support import dossiers as d


def test_each_plan_is_a_dossier_that_assess_takes(write, run):
    status, out, _ = run("advise", write(d.case("worked-example")), "--json", "--road-width", "4,5")
    (line,) = out.splitlines()
    plans = json.loads(line)["plans"]
    assert (status, len(plans)) == (0, 4)
    for plan in plans:
        result = json.loads(run("assess", write(plan["dossier"], "plan.json"), "--json").out)
        assert result["verdict"] == plan["verdict"] == "no_action"
    # 0.9 l/m², once a day, on 40 m by 4.5 m.
    assert plans[0]["changes"][1]["water_m3_day"] == pytest.approx(0.162)
    assert plans[0]["needs"][0]["subjects"] == ["11", "15"]


def test_the_table_says_what_to_do_and_what_to_supply(write, run):
    site = d.dossier(d.source("unpaved_road"))
    out = run("advise", write(site), "--without", "watering:S", "--without", "days").out
    assert "[S] Sorgente: Apply a dust suppressant" in out
    assert "The suppressant’s data sheet, and its dosage: [S]" in out
    assert "Fewer working days" not in out


def test_the_reason_comes_with_a_plan_that_falls_short(write, run):
    (plan,) = json.loads(run("advise", write(d.dossier(d.emitting(4930))), "--json").out)["plans"]
    assert (plan["verdict"], plan["changes"]) == ("incompatible", [])
    assert "stays at 1000\u00a0% of the lower threshold" in plan["reason"]
    assert "edit it yourself: [S]" in plan["reason"]


def test_a_bad_file_does_not_stop_the_next(write, run):
    files = write(b"{", "bad.json"), write(d.case("worked-example-mitigated"))
    status, out, err = run("advise", *files, "--json")
    assert (status, out) == (2, '{"plans": []}\n')
    assert err.startswith("bad.json: ")


def test_an_unknown_source_is_named(write, run):
    status, out, err = run("advise", write(d.case("worked-example")), "--without", "enclosure:99")
    assert (status, out) == (2, "")
    assert "--without" in err and "“99”" in err


@pytest.mark.parametrize(
    "option", ["--without=rain", "--without=days:S", "--road-width=0", "--road-width=4.500"]
)
def test_a_bad_option_is_refused(option, run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run("advise", "cava.json", option)
    assert option.partition("=")[0] in capsys.readouterr().err
