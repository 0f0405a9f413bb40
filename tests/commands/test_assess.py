"""`assess`: what it prints, and how it exits."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.comparing import differences, with_sorted_findings
from tests.support.dossiers import CASES, case, dossier, emitting, random_dossier, source
from tests.support.reference import calculate

ROOT = Path(__file__).parents[2]


def test_each_file_gives_one_json_line_and_any_verdict_exits_0(write, run):
    status, out, err = run("assess", *(write(case(name), name) for name in CASES), "--json")
    assert (status, err) == (0, "")
    seen = [with_sorted_findings(json.loads(line)) for line in out.splitlines()]
    assert differences(seen, [calculate(case(name)) for name in CASES]) == []


def test_a_finding_that_blocks_submission_does_not_stop_the_calculation(write, run):
    status, out, _ = run("assess", write(dossier(emitting(7, justification=None))), "--json")
    seen = json.loads(out)
    assert (status, seen["total"]["pm10_g_h"], seen["findings"][0]["level"]) == (0, 7, "error")


def test_the_other_files_are_processed_after_a_bad_one(write, run):
    files = [write(dossier(emitting(g_h)), f"{n}.json") for n, g_h in enumerate([5, -1, 700])]
    status, out, err = run("assess", "absent.json", *files, "--json")
    assert status == 2
    assert [json.loads(line)["verdict"] for line in out.splitlines()] == ["no_action", "monitoring"]
    absent, bad = err.splitlines()
    assert absent.startswith("absent.json: The file cannot be read")
    assert bad == "1.json: sources[0].factor_value: It must be at least 0."


def test_a_folder_is_refused(run, tmp_path):
    status, out, err = run("assess", str(tmp_path))
    assert (status, out) == (2, "")
    assert err.startswith(f"{tmp_path}: The file cannot be read")


@pytest.mark.parametrize("arguments", [[], ["cava.json", "--jsno"]])
def test_wrong_arguments_exit_2(run, arguments):
    with pytest.raises(SystemExit) as stop:
        run("assess", *arguments)
    assert stop.value.code == 2


def test_the_table_shows_figures_unknowns_findings_and_the_verdict(write, run):
    status, out, err = run("assess", write(case("worked-example")))
    rows = {line.split()[0]: line.split() for line in out.splitlines() if line.strip()}
    assert (status, err) == (0, "")
    assert rows["B"][-4:] == ["135", "n/a", "n/a", "0.238"]
    assert rows["=="][2] == "834"
    assert rows["=="][3].startswith("*")
    assert rows["all"][-2:] == ["1.69", "0.846"]
    assert "[angle_unverified] R1" in out
    assert rows["Verdict:"][-1] == "[monitoring]"


@pytest.mark.parametrize("seed", range(15))
def test_the_table_of_a_random_dossier_ends_in_its_verdict(write, run, seed):
    status, out, _ = run("assess", write(random_dossier(seed)))
    assert status == 0
    assert f"[{calculate(random_dossier(seed))['verdict']}]" in out.partition("\nVerdict:")[2]


@pytest.mark.parametrize(
    ("document", "location", "meant"),
    [
        (dossier(emitting(1), tilte="x"), "tilte", "title"),
        (dossier(emitting(1), site={"raindays": 3}), "site.raindays", "rain_days"),
        (dossier(source("unpaved_road", silt=3)), "sources[0].silt", "silt_pct"),
        (dossier(source("paved_road", payload_mg=3)), "sources[0].payload_mg", "payload_Mg"),
        (dossier(source("factor", factor="screning")), "sources[0].factor", "screening"),
        (dossier(source("blasting") | {"kind": "blast"}), "sources[0].kind", "blasting"),
        (dossier(emitting(1), edition="prqa2018"), "edition", "prqa-2018"),
    ],
)
def test_a_misspelling_suggests_the_nearest_name(refusal, document, location, meant):
    message = refusal(document)
    assert message.startswith(f"{location}: ")
    assert message.endswith(f"Did you mean “{meant}”?")


def test_all_bad_fields_are_named_at_once(refusal):
    message = refusal(dossier(source("dragline", moisture_pct=0, drop_height_m=None), days=400))
    assert {line.split(":")[0] for line in message.splitlines()} == {
        "schedule.days_per_year",
        "sources[0].moisture_pct",
        "sources[0].drop_height_m",
    }


def test_the_real_commands_need_no_database_and_leave_only_what_was_asked(write, tmp_path):
    good, bad = write(case("drawn-site")), write(b"{", "rotto.json")
    folders = ("HOME", "USERPROFILE", "TMPDIR", "XDG_DATA_HOME", "XDG_CACHE_HOME")
    settings = {"DATABASE_URL": "no-such-engine://", "PYTHONDONTWRITEBYTECODE": "1"}
    environment = os.environ | dict.fromkeys(folders, str(tmp_path)) | settings

    def manage(*arguments):
        command = [sys.executable, "-X", "importtime", ROOT / "manage.py", *arguments]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    assessed, reported = (
        manage("assess", bad, good, "--json"),
        manage("report", good, "-o", "o.json"),
    )
    assert (assessed.returncode, reported.returncode) == (2, 0)
    assert json.loads(assessed.stdout)["verdict"] == "incompatible"
    assert "\nrotto.json: " in assessed.stderr
    for stderr in (assessed.stderr, reported.stderr):
        assert "Traceback" not in stderr
        assert "assessments.services.parsing" in stderr  # Each import is listed there.
        assert "django.db" not in stderr
    assert {path.name for path in tmp_path.rglob("*")} == {good, bad, "o.json"}
