"""Measuring the map on the PDF itself."""

import json
import re

import numpy as np
import pytest

from assessments.drafts.backgrounds import pictures_of, restore_pictures
from assessments.exchange.report_file import embedded_pictures
from assessments.reports.blocks import Report
from assessments.reports.chapters.cartography import cartography
from assessments.reports.chapters.context import Context
from assessments.reports.pdf.render import render
from polveri.cli import run_file_command
from polveri.jobs import running
from tests.report_map.backgrounds import fetch, upload_turned_plan
from tests.report_map.measuring import Measured
from tests.support.dossiers import assessment
from tests.support.map_sites import quarry, red_centre

AREA, INK = "#f2b84b", "#17242f"


def plate(document, pictures=()):
    """Only the map's pages are made, which is much quicker."""
    body = list(cartography(Context(assessment(document), dict(pictures))))
    pdf = render(Report("", "Prova", "", "", [], body, "", "", b"{}"), lambda percent: None)
    return Measured(pdf, "Legenda")


@pytest.mark.parametrize(
    ("crs", "scale", "figure"),
    [
        ("EPSG:3003", 2000, "1 599 000 E"),
        ("EPSG:4326", 2000, "44,132° N"),
        ("EPSG:3857", 5000, "1 139 500 E"),
    ],
)
def test_a_known_distance_measures_true_on_the_paper(crs, scale, figure):
    document = quarry(crs)
    document["site"]["map_scale"] = scale
    paper = plate(document)
    assert paper.size in ((210, 297), (297, 210), (297, 420), (420, 297))
    corner, opposite = paper.fills[AREA][0]
    metres = scale / 1000
    assert (corner - paper.house) * metres == pytest.approx([72, 96], abs=0.05)
    assert (opposite - corner) * metres == pytest.approx([80, 60], abs=0.05)
    assert f"Scala 1:{scale} su foglio A{4 if 210 in paper.size else 3}" in paper.text
    assert crs in paper.text
    assert figure in paper.text

    black = [box for box in paper.fills[INK] if abs(np.ptp(box[:, 1]) - 1.5) < 0.01]
    stated = re.search(r"0 \d+ \d+ \d+ \d+ (\d+) m", paper.text)[1]
    assert (black[-1][1, 0] - black[0][0, 0]) * metres == pytest.approx(int(stated), abs=0.05)


def test_backgrounds_lie_true_and_come_back_from_the_report(db, store, wms, tmp_path):
    """The service's mark and the plan's mark are both where the house stands."""
    opened = store(quarry(size=(10, 20)))
    fetch(opened)
    upload_turned_plan(opened)
    opened.post("report/", make="")
    running.run(str(opened.row.report.job_id))
    pdf = opened.client.get(opened.url + "report/pdf/").getvalue()

    paper = Measured(pdf, "Legenda")
    assert len(paper.pictures) == 2
    for picture, matrix in paper.pictures:
        across, down = red_centre(picture.get_data())
        assert ((across, 1 - down, 1) @ matrix)[:2] == pytest.approx(paper.house, abs=0.3)
        assert not picture["/Interpolate"].value

    (tmp_path / "in.pdf").write_bytes(pdf)
    asked = len(wms.asked)
    arguments = [str(tmp_path / "in.pdf"), "-o", str(tmp_path / "out.pdf")]
    assert run_file_command("report", arguments) == 0
    assert (tmp_path / "out.pdf").read_bytes() == pdf
    assert len(wms.asked) == asked

    again = store(json.loads(json.dumps(opened.file())))
    assert restore_pictures(again.row, embedded_pictures(pdf)) == 2
    assert pictures_of(again.row.pk) == pictures_of(opened.row.pk)
