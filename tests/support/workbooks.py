"""Workbooks for tests: written, edited as a person would, and saved again by LibreOffice."""

import json
import math
import subprocess
from io import BytesIO

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from assessments.exchange.dossier_file import document_bytes
from assessments.exchange.workbook.out import assessed_workbook
from assessments.exchange.workbook.reading import read_workbook
from assessments.presentation.problems import located_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from tests.support import stacks
from tests.support.dossiers import (
    KINDS,
    area,
    assessment,
    declared,
    dossier,
    flow,
    line,
    point,
    polygon,
    rate,
    receptor,
    source,
    watering,
)
from tests.support.requiring import program
from tests.support.statements import with_statements

HEADINGS = 5


def written(document, language="it"):
    return assessed_workbook(assessment(document), language)


def tidy(document):
    return json.loads(document_bytes({"edition": "prqa-2018"} | document))


def read(content):
    return tidy(read_workbook(content, complete=True).document)


def faults(content, **options):
    with pytest.raises(InvalidInput) as refusal:
        read_workbook(content, **({"complete": True} | options))
    return [located_message(each, Writer("en")) for each in refusal.value.problems]


def values(content):
    """What each sheet's cells show."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {n: book.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in book.sheet_names}


class Edited:
    """Saving it drops the formulas' stored values, so that LibreOffice must calculate them."""

    def __init__(self, content):
        self.book = openpyxl.load_workbook(BytesIO(content))

    def cell(self, name, heading, row=0):
        """In a table, by the start of its heading. In a form, by that of its label."""
        sheet = self.book[name]
        if sheet.cell(HEADINGS, 1).value in ("Voce", "Item"):
            label = next(c for c in sheet["A"][HEADINGS:] if c.value.startswith(heading))
            return label.offset(0, 1)
        return next(c for c in sheet[HEADINGS] if c.value.startswith(heading)).offset(row + 1)

    def put(self, name, heading, value, row=0):
        self.cell(name, heading, row).value = value
        return self

    def saved(self):
        self.book.save(stream := BytesIO())
        return stream.getvalue()


def resaved(folder, contents, extension):
    """Each of them as LibreOffice saves it, in one run."""
    for name, content in contents.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    files = [f"{name}.xlsx" for name in contents]
    command = [
        program("soffice"),
        profile,
        "--headless",
        "--convert-to",
        extension,
        "--outdir",
        "out",
    ]
    subprocess.run([*command, *files], cwd=folder, check=True, capture_output=True, timeout=300)
    return {name: (folder / "out" / f"{name}.{extension}").read_bytes() for name in contents}


def every_kind(**fields):
    """Each kind of source, and each way to a quantity, a factor and an efficiency."""
    measures = [watering(0.5, 6), watering(1, 4, traffic_per_h=3, evaporation_mm_h=0.5)]
    sources = [source(kind, id=kind) for kind in KINDS]
    sources += [
        source("factor", id="tsp", factor="scraping", rate=rate(70, "m/day")),
        source("factor", id="fed", controlled=True, rate=None, mitigations=[declared(40)]),
        source("factor", id="m3", rate=rate(9000, "m3/year"), density_Mg_m3=1.6, area="B"),
        source("dragline", id="Mg", rate=rate(90, "Mg/day"), density_Mg_m3=1.8, area="B"),
        source("custom", id="lb", factor_unit="lb/ton", factor_value=0.002, rate=rate(9, "Mg/h")),
        source("custom", id="pts", pollutant="tsp", pm10_share_pct=40),
        source("pile_erosion", id="low", height_m=1, diameter_m=None, volume_m3=6.5, area="B"),
        source("pile_erosion", id="part", disturbed_pct=30),
        source("pile_handling", id="night", area="B"),
        source("unpaved_road", id="wet", rate=rate(30, "Mg/h"), mitigations=measures, area="B"),
        source("paved_road", id="one", round_trip=False, mean_weight_Mg=31, area="B"),
    ]
    for each in sources:
        if each["kind"] == "blasting":
            each["rate"] = rate(12, "n/year")
        elif each["id"] in ("unpaved_road", "paved_road", "one", "bulldozing"):
            each["rate"]["value"] = 0.05
    layout = {
        "areas": [area("A"), area("B", schedule={"days_per_year": 120, "period": "night"})],
        "flows": [flow(None, "fed", 3 + n) for n in range(6)],
        "receptors": [receptor(distances_m={"A": 120, "B": 200}, view_angle_deg=90)],
    }
    return dossier(*sources, **(layout | fields))


def every_field():
    """With awkward texts, numbers of 17 digits, and an outline that no cell could hold."""
    document = with_statements()
    document["title"] = '=HYPERLINK("http://example.org";"x")'
    document["site"] |= {
        "crs": "EPSG:3003",
        "map_scale": 2000,
        "name": " Cava  <r>_x0041_\t& ’ 😀 ",
    }
    document["site"] |= {"material": "<r>1,5</r>", "cadastre": "007", "description": "a\r\n\r\nb\n"}
    document["wind"] |= {"processing": "#N/A", "typical_year_days": 365}
    document["wind"]["classes"][0]["speed_m_s"] = 1.1 + 2.2
    turns = (math.tau * n / 900 for n in range(900))
    ring = [(40 * math.cos(turn), 40 * math.sin(turn)) for turn in turns]
    document["areas"][0] |= {"geometry": polygon(ring, [(0, 0), (1, 0), (0, 1)]), "split": False}
    document["areas"][0]["schedule"] = {"hours_per_day": 7, "days_per_year": 99, "start_hour": 0}
    document["areas"] += [area('a; "b"', geometry=line((0, 90), (150, 90)), split=True), area("1")]
    document["groups"][0]["areas"] += ['a; "b"', "1"]
    high = {"type": "Point", "coordinates": [*point(300, 0)["coordinates"], 12.5]}
    document["receptors"][0] |= {"geometry": high, "view_angle_deg": 0}
    sieves = [{"opening_mm": 2, "retained_g": 50}, {"opening_mm": 0.075, "retained_g": 36}]
    document["sources"][2]["sieve_analysis"] = {"sieves": sieves, "pan_g": 14}
    document["sources"][2]["mitigations"][0]["verification"] = "-"
    kinds = [each | {"area": "scavo", "id": f"k {each['id']}"} for each in every_kind()["sources"]]
    document["sources"] += [each for each in kinds if each["id"] != "k fed"]
    document["sources"].append(source("pile_erosion", id="01", area="scavo", disturbed_m2=9))
    document["sources"][-1]["declared_pm10_g_h"] = 0
    document["flows"][0]["size_mm"], document["flows"][1]["size_mm"] = [0, 5], [None, 80]
    origin = {"kind": "assumed", "note": "+39", "attachment": "prova.pdf"}
    document["origins"] = dict.fromkeys(["flows", "distances", "rain_days"], origin)
    document["origins"]["background_pm10_ug_m3"] = origin
    document["practices"] |= {"processing": "@a", "transport": "vero", "hazardous": "1/2"}
    document["practices"]["adopted"].append("cover_loads")
    document["answers"] += [{"code": "later_code", "subject": "C", "text": "Sì"}]
    place = {"source": "plan", "crs": "EPSG:3003", "corners": [[0, 1], [1.5, 1], [0, 0]]}
    place |= {"credit": "Rilievo", "date": "2024-05-06", "in_report": False}
    document["attachments"].append({"name": "piano.jpg", "kind": "map", "georeference": place})
    stack = json.loads(json.dumps(stacks.FILTER))
    stack |= {"plant": "Frantoio", "category": "9", "geometry": point(5, 5), "diameter_m": 0.8}
    stack |= {"outlet": "vertical", "temperature_C": -5, "oxygen_pct": 15, "hours_per_day": 8}
    stack |= {"abatement": "Filtro a maniche", "confirmed": ["outlet", "sampling"]}
    stack["pollutants"].append(stacks.pollutant("D/II", 4, "Fenolo", particulate=True))
    stack["buildings"][0]["name"], stack["openings"][0]["name"] = "Capannone", "Scuola"
    return document | {"stacks": [stack]}
