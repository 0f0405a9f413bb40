"""LibreOffice recalculates an edited workbook to what the services make of the same edits."""

from copy import deepcopy

import pytest

from tests.support import stacks
from tests.support.dossiers import result
from tests.support.workbooks import HEADINGS, Edited, every_kind, read, resaved, values, written

FIGURES = ("pm10_g_h", "pm25_g_h", "tsp_g_h", "pm10_t_year", "pm25_t_year", "tsp_t_year")
DOCUMENT = every_kind()


def changed(content, scale, distance):
    """Every number of every source, measure and flow, with the times, the rain and a distance."""
    edited = Edited(content)
    for name in ("Sources", "Mitigation measures", "Flows"):
        for row in edited.book[name].iter_rows(min_row=HEADINGS + 1):
            for cell in (each for each in row if isinstance(each.value, int | float)):
                heading = edited.book[name].cell(HEADINGS, cell.column).value
                cell.value *= scale if heading == "Quantity" else 0.9
    edited.put("Dossier", "Working days", 270).put("Dossier", "Working hours", 9.5)
    return edited.put("Dossier", "Rain", 80).put("Distances", "Distance", distance).saved()


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    content = written(deepcopy(DOCUMENT), "en")
    books = {"more": changed(content, 20, 100), "less": changed(content, 0.5, 151)}
    books["stale"] = Edited(content).put("Sources", "Area", "B").saved()
    ducted = Edited(written(stacks.site(stacks.FILTER), "en"))
    books["ducted"] = ducted.saved()
    ducted.put("Stacks", "Maximum flow", 30_000).put("Stacks", "Running hours a year", 2000)
    books["ducted_more"] = ducted.put("Pollutants", "Proposed concentration", 7, row=1).saved()
    return resaved(tmp_path_factory.mktemp("office"), books, "ods")


@pytest.mark.parametrize(("name", "verdict"), [("more", "Not compatible"), ("less", "No action")])
def test_each_kind_of_source_down_to_the_verdict(saved, name, verdict):
    sheets, expected = values(saved[name]), result(read(saved[name]))
    rows = {row[0]: row for row in sheets["Summary"]}
    for source, was in zip(expected["sources"], result(DOCUMENT)["sources"], strict=True):
        assert source["pm10_t_year"] != was["pm10_t_year"] or source["id"] == "negligible"
        figures = [source[key] for key in ("unmitigated_pm10_g_h", *FIGURES)]
        wanted = ["n/a" if each is None else pytest.approx(each, rel=1e-9) for each in figures]
        assert rows[source["id"]][7:14] == wanted, source["id"]
    (comparison,), last = expected["comparisons"], sheets["Verdict"][10]
    assert last[3:5] == pytest.approx([comparison["lower_ratio"], comparison["upper_ratio"]])
    assert sheets["Verdict"][4][1] == last[7] == verdict
    assert (comparison["upper_ratio"] > 1, comparison["lower_ratio"] < 1) == (
        name == "more",
        name == "less",
    )


def test_an_edit_that_the_formulas_cannot_follow_withdraws_the_verdict(saved):
    assert values(saved["stale"])["Verdict"][4][1] == "To be recomputed in Polveri"
    assert read(saved["stale"])["sources"][0]["area"] == "B"


@pytest.mark.parametrize(
    ("name", "dust", "quartz", "outcome"),
    [  # Flow times concentration, then times the hours: 25,000 Nm³/h for 1760 h, 30,000 for 2000.
        ("ducted", [250, 440, 10], [50, 88, 2], "Within the limit"),
        ("ducted_more", [300, 600, 10], [210, 420, 7], "To be recomputed in Polveri"),
    ],
)
def test_a_stacks_mass_flows_follow_but_are_not_judged_again(saved, name, dust, quartz, outcome):
    rows = values(saved[name])["Mass flows of the stacks"][HEADINGS + 1 :]
    assert [row[1:4] for row in rows[:2]] == [pytest.approx(dust), pytest.approx(quartz)]
    limit = next(row for row in rows if row[0].startswith("Limit for") and row[5] == 5)
    assert limit[1:7:2] + limit[6:] == [quartz[0], quartz[2], 5, outcome]
