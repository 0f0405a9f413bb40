"""Every finding says what was seen, why it matters and what to do, and leads to its field."""

import json
import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from assessments.commands.table import result_table
from assessments.presentation import findings as words
from assessments.presentation.slips import finding_slips
from assessments.presentation.writer import Writer
from assessments.reports.chapters import closing
from assessments.reports.chapters.context import Context
from assessments.services.findings import CHECKS
from assessments.services.stacks import STEP as STACKS_STEP
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import notices_of
from tests.support.dossiers import (
    area,
    assessment,
    box,
    declared,
    dossier,
    flow,
    point,
    receptor,
    source,
    watering,
)
from tests.support.review import Filing

pytestmark = pytest.mark.django_db


def troubled(*, errors=True):
    measures = [watering(0.1, 30, traffic_per_h=1), declared(95, "wetting")]
    return dossier(
        source("factor", id="F"),
        source("pile_handling", id="P", area="B", declared_pm10_g_h=99),
        source("unpaved_road", id="U", mean_weight_Mg=40, mitigations=measures),
        *[source("custom", id="C", justification=None)] * errors,
        *[source("factor", id="D", mitigations=[declared(80, "suppressant")])] * errors,
        days=90,
        site={"terrain": "complex", "background_pm10_ug_m3": 30},
        wind={"kind": "speed", "speed_m_s": 8},
        areas=[area(geometry=box(0, 0, 200, 50)), area("B", schedule={"hours_per_day": 12})],
        flows=[flow(None, "F", 5), flow("F", "P", 0.5), flow("F", "P", 0.5, "truck")],
        receptors=[
            receptor("R", geometry=point(0, -300), distances_m={"A": 200, "B": 52}),
            receptor("Q", distances_m={"A": 400, "B": 400}, view_angle_deg=200),
        ],
    )


def lonely():
    return dossier(source("unpaved_road"), hours=11, receptors=[])


def enclosed():
    """Here the drawing, and a weight that is computed, raise the findings."""
    places = {"areas": [area(geometry=box(0, 0, 90, 90))]}
    places["receptors"] = [receptor(geometry=point(9, 9)), receptor("Q", geometry=point(0, -52))]
    road = source("unpaved_road", empty_Mg=300, mitigations=[watering(2, 1)])
    return dossier(road, **places)


# For each dossier and code: the field in the file, its id in the wizard, and the report's chapter.
FIELDS = {
    troubled: {
        "missing_justification": ("sources[3].justification", "justification", 5),
        "missing_data_sheet": (
            "sources[4].mitigations[0].data_sheet",
            "mitigations-0-data_sheet",
            5,
        ),
        "out_of_range": ("wind.speed_m_s", "wind-speed_m_s", 7),
        "mass_imbalance": ("flows[1].mass_Mg_h", "mass_Mg_h", 4),
        "rate_differs_from_flows": ("sources[0].rate.value", "rate-value", 5),
        "haul_missing": ("flows[2].transport", "transport", 4),
        "watering_too_weak": ("sources[2].mitigations[0].litres_m2", "mitigations-0-litres_m2", 9),
        "efficiency_unusual": (
            "sources[2].mitigations[1].efficiency_pct",
            "mitigations-1-efficiency_pct",
            9,
        ),
        "double_mitigation": ("sources[2].mitigations[1].measure", "mitigations-1-measure", 9),
        "traffic_understated": (
            "sources[2].mitigations[0].traffic_per_h",
            "mitigations-0-traffic_per_h",
            9,
        ),
        "mean_weight_differs": ("sources[2].mean_weight_Mg", "mean_weight_Mg", 9),
        "declared_differs": ("sources[1].declared_pm10_g_h", "declared_pm10_g_h", 7),
        "area_too_large": ("areas[0].split", "split", 3),
        "hours_over_10": ("areas[1].schedule.hours_per_day", "schedule-hours_per_day", 2),
        "surrounded": ("receptors[1].view_angle_deg", "view_angle_deg", 11),
        "distance_differs": ("receptors[0].distances_m.A", r"distance-\d+", 11),
        "threshold_erratum": ("receptors[0].distances_m.B", r"distance-\d+", 11),
        "angle_unverified": ("receptors[0].view_angle_deg", "view_angle_deg", 11),
        "band_boundary": ("receptors[0].distances_m.B", r"distance-\d+", 11),
        "terrain_not_flat": ("site.terrain", "site-terrain", 11),
        "background_high": ("site.background_pm10_ug_m3", "site-background_pm10_ug_m3", 11),
        "mean_wind_speed": ("wind.speed_m_s", "wind-speed_m_s", 7),
    },
    lonely: {
        "no_receptor": ("receptors", "receptors", 11),
        "hours_over_10": ("schedule.hours_per_day", "schedule-hours_per_day", 2),
    },
    enclosed: {
        "out_of_range": ("sources[0].empty_Mg", "empty_Mg", 9),
        "efficiency_unusual": (
            "sources[0].mitigations[0].interval_h",
            "mitigations-0-interval_h",
            9,
        ),
        "surrounded": ("receptors[0].geometry", "coordinates", 11),
        "band_boundary": ("receptors[1].geometry", "coordinates", 11),
    },
}
each_dossier = pytest.mark.parametrize("build", FIELDS)


def parts(finding, language="en"):
    writer = Writer(language)
    seen = words.finding_seen(finding, writer) + finding_slips(finding, writer)
    return [seen, words.finding_why(finding, writer), words.finding_action(finding, writer)]


def spaced(text):
    return " ".join(text.split())


def test_the_dossiers_raise_every_code():
    for build, fields in FIELDS.items():
        assert {each.code for each in assessment(build()).findings} == set(fields)
    of_dust = {code for code, check in CHECKS.items() if check.step != STACKS_STEP}
    assert {code for fields in FIELDS.values() for code in fields} == of_dust


@each_dossier
def test_the_facts_of_each_are_plain_data_and_hold_none_of_its_words(build):
    for finding in assessment(build()).findings:
        assert not re.search(r"§|Tab", json.dumps(finding.facts, ensure_ascii=False)), finding.code


@each_dossier
def test_each_part_is_a_sentence_in_both_languages_and_the_guideline_is_cited(build):
    for finding in assessment(build()).findings:
        english, italian = parts(finding), parts(finding, "it")
        assert all(a != b for a, b in zip(english, italian, strict=True)), finding.code
        for seen, why, action in (english, italian):
            assert all(re.fullmatch(r"[A-ZÈ0-9][^{}_]{15,}\.", s) for s in (seen, why, action))
            assert re.search(r"\(§\d", seen + why), finding.code
        assert re.match(r"\w+([aei]re|rl[ao]) ", italian[2]), "an instruction is an infinitive"


@each_dossier
@pytest.mark.parametrize("language", ["en", "it"])
def test_the_command_says_it_all_and_names_the_field(build, language):
    result = assessment(build())
    printed = "".join(result_table(Path("a.json"), result, language).split())
    for finding in result.findings:
        label = {"en": "Field:", "it": "Campo:"}[language]
        said = "".join([*parts(finding, language), label, FIELDS[build][finding.code][0]])
        assert "".join(said.split()) in printed


@each_dossier
def test_the_report_says_it_all_and_names_the_chapter(build):
    result = assessment(build())
    *_, table = closing.findings(Context(result))
    for finding, (_, text, _) in zip(result.findings, table.rows, strict=True):
        assert " ".join(parts(finding, "it")) in text
        chapter = FIELDS[build][finding.code][2]
        assert re.search(rf"\nDato interessato: \w[^_]+ \(capitolo {chapter}\)\.$", text), text


@each_dossier
def test_the_wizard_says_it_all_and_links_to_a_field_that_is_there(build, store):
    opened, pages = store(build()), {}
    listed = opened.visit("report/").text() + opened.visit("report/?page=2").text()
    for notice in notices_of(Workspace(opened.row)):
        assert spaced(" ".join(parts(notice.cause))) in listed
        path, anchor = notice.url.split("#")
        assert re.fullmatch(f"id_{FIELDS[build][notice.cause.code][1]}", anchor)
        pages[path] = pages.get(path) or opened.client.get(path).content.decode()
        assert f'id="{anchor}"' in pages[path], notice.cause.code


@each_dossier
def test_the_desk_says_it_all_and_points_at_the_input(build, filing, store):
    document = troubled(errors=False) if build is troubled else build()
    found = assessment(document).findings
    answers = [{"code": each.code, "subject": each.subject, "text": "Sì."} for each in found]
    document |= {"answers": answers, "skipped_steps": [5, 6, 7, 8, 9, 10]}
    filed = Filing(store(document), filing.officer, filing.technician).in_review()
    page = filed.officer.visit(filed.desk)
    text, client = page.text(), filed.officer.client
    for finding, shown in zip(found, page.response.context["findings"], strict=True):
        assert all(spaced(part) in text for part in parts(finding))
        if finding.code == "no_receptor":
            continue  # There is nothing to show.
        assert re.search(rb'value="\[[^>]* selected', client.get(shown["remark_url"]).content)
        assert page.root.find(f".//a[@href='{shown['input_url']}']") is not None
        part = client.get(urlsplit(shown["input_url"])._replace(fragment="").geturl())
        is_empty = finding.code == "angle_unverified"
        assert part.content.count(b'id="field"') == (not is_empty), finding.code
