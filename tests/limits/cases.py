"""For each documented limit on a file: the reader, a file beyond it, and what is said."""

import json
from collections.abc import Callable
from io import BytesIO
from typing import NamedTuple

from assessments.commands.files import assess_document
from assessments.exchange import report_file, signatures  # noqa: F401  Loaded before any is timed.
from assessments.exchange.editions import edition_bytes, usable_edition
from assessments.exchange.gis.reading import read_files
from assessments.exchange.opening import read_document
from assessments.exchange.rasters.site_plan import read_site_plan
from assessments.exchange.weather.files import read_columns
from assessments.exchange.workbook.pasting import pasted
from assessments.presentation.writer import Writer
from factors.shipped import DEFAULT_ID, shipped_edition
from tests.limits import files
from tests.limits.files import MB, dossier, fields, listed, xlsx
from tests.support.weather import workbook

EDITION = shipped_edition(DEFAULT_ID)


class Case(NamedTuple):
    read: Callable
    make: Callable
    said: str


def assessed(content):
    return assess_document(*read_document(BytesIO(content), complete=True), {})


def paste(content):
    return pasted(content.decode(), "sources", json.loads(dossier()), EDITION, "en", iter(()))


def weather(content):
    return read_columns({"meteo": content})


def gis(content):
    return read_files({"rilievo": content})


def site_plan(content):
    return read_site_plan({"a.png": content, "a.pgw": b"1\n0\n0\n-1\n1657000\n4843000\n"})


def zipped_site_plan(content):
    return read_site_plan({"a.zip": content})


def signed(content):
    return signatures.check_signed(content, b"%PDF-", ())


def _area(geometry, more=""):
    return f'[{{"id":"A","name":"A","geometry":{{{geometry}}}{more}}}]'


def _line(vertices):
    return f'"type":"LineString","coordinates":{listed("[0,0]", vertices)}'


def _one(name, field, text):
    kind = '"kind":"bulldozing",' * (name == "sources")
    return dossier(**{name: f'[{{{kind}"{field}":{text}}}]'})


def _series(rows, columns=1, stations=1):
    heading = "Stazione;Data;" + ";".join(f"Vento {n} (m/s)" for n in range(columns))
    lines = "".join(f"S{n};2024-01-13 07:00{';1' * columns}\n" for n in range(stations))
    return f"{heading}\n{lines * rows}".encode()


def _notes():
    """Before each row of data."""
    return b"Data;Vento (m/s)\n" + (b"nota;" * 290 + b"\n2024-01-13 07:00;1\n") * 520


def _edition(change):
    document = json.loads(edition_bytes(EDITION, "json", Writer("en")))
    change(document)
    return json.dumps(document).encode()


def _bands(text):
    return f'{{"factors":{{}},"day_bands":{text}}}'.encode()


def _repeated_text():
    return workbook(Sorgenti={f"A{row}": ["x" * 32_000] * 100 for row in range(1, 12)})


def _stamped(text):
    cells = (f"|{text[at : at + 8000]}|" for at in range(0, len(text), 8000))
    return workbook(Polveri={f"A{row}": [cell] for row, cell in enumerate(cells, 1)})


def _more_factors(document):
    factors = document["factors"]
    factors |= {f"own_{n}": factors["screening"] for n in range(501 - len(factors))}


def _items(limit):
    return f"It may have at most {limit} items."


_LISTS = {"sources": 5000, "flows": "10 000", "stacks": 200, "answers": "50 000"}
_LISTS |= dict.fromkeys(("areas", "receptors", "groups", "attachments"), 500)
_SHEET = "There are too many rows or columns for a dossier."
_WEATHER = "the limits are 100 MB unpacked, 2 000 000 rows, 12 000 000 values and 4000 series"
_VERTICES = "more than 100 000 vertices"
_FLOOD = "more than 50 000 errors"
_INSERTS = "0 BLOCK 2 A 0 POINT 10 0 20 0 0 ENDBLK ", "0 INSERT 2 A 70 30000 71 30000 "

CASES = {
    "dossier: size": Case(assessed, lambda: dossier().ljust(10 * MB + 1), "larger than 10 MB"),
    "dossier: depth": Case(assessed, lambda: b"[" * 100_000, "nested too deeply"),
    "dossier: lists and objects": Case(
        assessed, lambda: dossier(title=listed("{}", 3_000_000)), "more than 500 000 lists"
    ),
    **{
        f"dossier: {name}": Case(
            assessed,
            lambda name=name: dossier(**{name: listed("0", 60_000)}),
            f"{name}: {_items(limit)}",
        )
        for name, limit in _LISTS.items()
    },
    "dossier: vertices": Case(assessed, lambda: dossier(areas=_area(_line(100_001))), _VERTICES),
    "dossier: empty rings": Case(
        assessed,
        lambda: dossier(areas=_area(f'"type":"Polygon","coordinates":{listed("0", 2_000_000)}')),
        _VERTICES,
    ),
    "dossier: parts": Case(assessed, lambda: files.split(5001), "more than 5000 parts"),
    "dossier: terms": Case(
        assessed, lambda: files.split(5000, 500, groups=500), "more than 3 000 000 terms"
    ),
    "dossier: areas in groups": Case(
        assessed, lambda: _one("groups", "areas", listed("0", 2_000_000)), "at most 5000 areas"
    ),
    "dossier: distances": Case(
        assessed, lambda: _one("receptors", "distances_m", fields(501)), _items(500)
    ),
    "dossier: errors of one object": Case(
        assessed, lambda: dossier(applicant=fields(900_000)), _FLOOD
    ),
    "dossier: errors": Case(
        assessed,
        lambda: dossier(sources=listed('{"kind":"negligible",' + fields(250)[1:], 5000)),
        _FLOOD,
    ),
    "dossier: wind classes": Case(
        assessed,
        lambda: dossier(wind=f'{{"kind":"distribution","classes":{listed("0", 201)}}}'),
        _items(200),
    ),
    "dossier: mitigations": Case(
        assessed, lambda: _one("sources", "mitigations", listed("0", 21)), _items(20)
    ),
    "dossier: sieves": Case(
        assessed,
        lambda: _one("sources", "sieve_analysis", f'{{"sieves":{listed("0", 61)}}}'),
        _items(60),
    ),
    "dossier: a stack's rows": Case(
        assessed, lambda: _one("stacks", "pollutants", listed("0", 51)), _items(50)
    ),
    "dossier: id": Case(assessed, lambda: _one("areas", "id", f'"{"x" * 101}"'), "100 characters"),
    "dossier: name": Case(assessed, lambda: dossier(title=f'"{"x" * 1001}"'), "1000 characters"),
    "dossier: text": Case(
        assessed, lambda: _one("answers", "text", f'"{"x" * 20_001}"'), "20 000 characters"
    ),
    "dossier: quantity": Case(
        assessed, lambda: _one("flows", "mass_Mg_h", "9" * MB), "finite number"
    ),
    "report: size": Case(assessed, lambda: b"%PDF-".ljust(50 * MB + 1), "larger than 50 MB"),
    "report: its dossier": Case(
        assessed, lambda: files.pdf_embedding(files.deflated_zeros(1000)), "too much"
    ),
    "report: objects": Case(assessed, lambda: files.pdf_of_objects(20_000_000), "too much"),
    "workbook: size": Case(assessed, lambda: xlsx("").ljust(10 * MB + 1), "larger than 10 MB"),
    "workbook: unpacked": Case(assessed, lambda: files.claiming(120 * MB + 1), "than 120 MB"),
    "workbook: parts": Case(assessed, lambda: files.of_files(301), "more than 300 files"),
    "workbook: rows": Case(assessed, lambda: xlsx(files.cell_at("A", 260_001)), _SHEET),
    "workbook: columns": Case(assessed, lambda: xlsx(files.cell_at("GS", 1)), _SHEET),
    "workbook: cells": Case(assessed, lambda: files.ods_of(6001, 200), _SHEET),
    "workbook: text": Case(assessed, _repeated_text, _SHEET),
    "workbook: far corners": Case(
        assessed, lambda: xlsx(files.cell_at("A", 1) + files.cell_at("GR", 260_000)), _SHEET
    ),
    "workbook: elements": Case(assessed, lambda: xlsx("<a/>" * 8_000_000), _SHEET),
    "workbook: one row": Case(
        assessed, lambda: xlsx("<row>" + '<c r="A1" s="1"/>' * 2_000_000), _SHEET
    ),
    "workbook: depth": Case(assessed, lambda: xlsx("<a><row/>" * 1_000_000), _SHEET),
    "workbook: its own record": Case(assessed, lambda: _stamped(listed("0", 600_001)), _SHEET),
    "paste: rows": Case(paste, lambda: b"a\n" * 1_250_000, _SHEET),
    "paste: columns": Case(paste, lambda: b"a\t" * 1_250_000, _SHEET),
    "weather: size": Case(weather, lambda: bytes(100 * MB + 1), "larger than 100 MB"),
    "weather: zip": Case(weather, lambda: files.claiming(100 * MB + 1), "more than 100 MB"),
    "weather: gzip": Case(weather, lambda: files.gzip_of_zeros(1000), "more than 100 MB"),
    "weather: workbook": Case(
        weather, lambda: files.claiming(300 * MB + 1, "xl/workbook.xml"), "more than 300 MB"
    ),
    "weather: files": Case(weather, lambda: files.of_files(201), "more than 200 files"),
    "weather: rows": Case(weather, lambda: _series(2_000_200), _WEATHER),
    "weather: values": Case(weather, lambda: _series(125_000, columns=100), _WEATHER),
    "weather: series": Case(weather, lambda: _series(1, columns=100, stations=41), _WEATHER),
    "weather: notes": Case(weather, _notes, _WEATHER),
    "gis: size": Case(gis, lambda: bytes(20 * MB + 1), "larger than 20 MB"),
    "gis: unpacked": Case(gis, lambda: files.claiming(50 * MB + 1), "more than 50 MB"),
    "gis: files": Case(gis, lambda: files.of_files(201), "more than 200 files"),
    "gis: GeoJSON vertices": Case(gis, lambda: f"{{{_line(100_001)}}}".encode(), _VERTICES),
    "gis: GeoJSON values": Case(
        gis, lambda: files.zipped({"a.geojson": listed("0.1", 12_000_000)}), "too complex"
    ),
    "gis: KML elements": Case(gis, lambda: b"<kml>" + b"<a/>" * 500_000, _VERTICES),
    "gis: DXF blocks": Case(gis, lambda: files.dxf(_INSERTS[1], _INSERTS[0]), _VERTICES),
    "gis: DXF lines": Case(gis, lambda: files.dxf("8 0 " * 2_000_000), _VERTICES),
    "gis: DXF entities in blocks": Case(
        gis, lambda: files.dxf("", "0 BLOCK 2 A " + "0 ARC " * 1_900_000), "too complex"
    ),
    "gis: shapes": Case(
        gis,
        lambda: listed('{"type":"Point","coordinates":[11,43]}', 1001).encode(),
        "more than 1000 shapes",
    ),
    "site plan: unpacked": Case(
        zipped_site_plan, lambda: files.claiming(150 * MB + 1), "than 150 MB"
    ),
    "site plan: files": Case(zipped_site_plan, lambda: files.of_files(21), "more than 20 files"),
    "site plan: colour": Case(
        site_plan, lambda: files.png(8001, 8000), "more than 64 million pixels"
    ),
    "site plan: grey": Case(
        site_plan, lambda: files.png(16_001, 10_000, False), "160 million pixels"
    ),
    "signed: size": Case(signed, lambda: bytes(50 * MB + 1), "larger than 50 MB"),
    "signed: envelopes": Case(assessed, lambda: files.enveloped(9), "too many signatures"),
    "signed: objects": Case(signed, lambda: files.pdf_of_objects(10**10), "could not be checked"),
    "edition: size": Case(usable_edition, lambda: bytes(2 * MB + 1), "larger than 2 MB"),
    "edition: unpacked": Case(usable_edition, lambda: files.claiming(10 * MB + 1), "than 10 MB"),
    "edition: rows": Case(usable_edition, lambda: b"a;b\n" * 500_000, "too many rows"),
    "edition: cells": Case(usable_edition, lambda: files.ods_of(1001, 200), "too many rows"),
    "edition: depth": Case(
        usable_edition, lambda: b'{"factors":' + b"[" * 20 + b"]" * 20 + b"}", "nested too deeply"
    ),
    "edition: values": Case(usable_edition, lambda: _bands(listed("0", 900_000)), "too many rows"),
    "edition: errors": Case(
        usable_edition,
        lambda: _bands(listed('{"thresholds":' + listed("{}", 900) + "}", 80)),
        _FLOOD,
    ),
    "edition: items": Case(usable_edition, lambda: _bands(listed("0", 1001)), _items(1000)),
    "edition: factors": Case(usable_edition, lambda: _edition(_more_factors), _items(500)),
    "edition: bands": Case(
        usable_edition,
        lambda: _edition(lambda e: e.update(day_bands=e["day_bands"][:1] * 41)),
        _items(40),
    ),
    "edition: text": Case(
        usable_edition, lambda: _edition(lambda e: e.update(act="x" * 2001)), "2000 characters"
    ),
}
