"""Each reader, with the inputs that fuzzing starts from and the way it changes them."""

import json
import zipfile
import zlib
from collections.abc import Callable
from datetime import datetime
from functools import cache
from typing import NamedTuple

from assessments.exchange.editions import edition_bytes
from assessments.exchange.workbook import reading
from assessments.presentation.writer import Writer
from factors.shipped import DEFAULT_ID, shipped_set
from tests.fuzz import mutations, oracles
from tests.support import dossiers, stacks, weather, workbooks
from tests.support import weather_layouts as layouts


class Target(NamedTuple):
    """`share_of_bytes` is how often libFuzzer changes the bytes, in place of `mutate`."""

    check: Callable
    seeds: Callable
    mutate: Callable
    share_of_bytes: float
    # What `mutate` raises for an input that no longer has the structure.
    malformed = (ValueError, LookupError, TypeError, AttributeError, zipfile.error, zlib.error)


@cache
def _numbers():
    typed = ["1,5", "-1.234,5", "1 234.5", "1'234'567", "4,3E-3", "4,3·10⁻³", "2 x 10^5", "1.500"]
    return [each.encode() for each in typed]


@cache
def _weather():
    page = "<table><tr><th colspan=2>Data<th>Vento (m/s)<tr><td>13/01/2024<td>7:00<td>1,5</table>"
    texts = [content for content, *_figures in layouts.FORMATS.values()]
    texts += [page, weather.series("Pioggia cumulata (mm)", [0, 1, 1, 3, 0], minutes=720)]
    texts.append(weather.series("Vento (km/h)", range(9), minutes=10, stamp="%d/%m/%y %H.%M"))
    return [each.encode() for each in texts]


@cache
def _documents():
    rich = workbooks.every_field()
    rich["areas"][0]["geometry"] = dossiers.box(0, 0, 40, 40)
    small = dossiers.dossier(dossiers.source("unpaved_road", mitigations=[dossiers.watering()]))
    small |= {key: rich[key] for key in ("wind", "practices", "attachments", "origins")}
    small["sources"][0] |= {"declared_pm10_g_h": 3}
    found = [small, stacks.site(*rich["stacks"]), stacks.site(stacks.FILTER), rich]
    return found + [dossiers.random_dossier(seed) for seed in range(16)]


def _dossiers():
    return [json.dumps(each).encode() for each in _documents()]


def _cells():
    """A dossier that has a row in every sheet, in each language."""
    document = _documents()[3]
    document = document | {"flows": document["flows"][:2], "sources": document["sources"][:4]}
    document["flows"] = [dossiers.flow(None, each["id"], 1 / 3) for each in document["sources"]]
    found = []
    for language in ("it", "en"):
        sheets = {
            grid.name: [
                [grid.cell(r, c)[::2] for c in range(len(row))] for r, row in enumerate(grid.rows)
            ]
            for grid in reading._grids(workbooks.written(document, language))
        }
        found.append(json.dumps(sheets).encode())
    return found


def _spreadsheets():
    rows = {"A1": ["Data", "Vento (m/s)"], "A2": [datetime(2024, 1, 13, 7), 1.5]}
    return [workbooks.written(_documents()[0]), weather.workbook(Dati=rows, Note={"A1": ["x"]})]


def _any_spreadsheet(content):
    """The three readers share the zip and the converter, and the smaller seed is the weather's."""
    if len(content) > 10_000:
        return oracles.spreadsheet(content)
    return oracles.weather(content) | oracles.edition(content)


@cache
def _files_of(code):
    return [edition_bytes(shipped_set(code), each, Writer("it")) for each in ("json", "csv")]


def _of_numbers(oracle, code):
    def changed(content, dice):
        if content.startswith(b"{"):
            return mutations.of_json(content, dice)
        return mutations.of_text(content, dice, _files_of(code)[1:])

    return Target(oracle, lambda: _files_of(code), changed, 0.03)


def _among(mutate, donors):
    return lambda content, dice: mutate(content, dice, donors())


TARGETS = {
    "numbers": Target(oracles.numbers, _numbers, _among(mutations.of_text, _numbers), 0.5),
    "weather": Target(oracles.weather, _weather, _among(mutations.of_text, _weather), 0.2),
    "dossier": Target(oracles.dossier, _dossiers, _among(mutations.of_json, _documents), 0.03),
    "workbook": Target(oracles.workbook, _cells, mutations.of_cells, 0),
    "spreadsheet": Target(_any_spreadsheet, _spreadsheets, mutations.of_package, 0.1),
    "edition": _of_numbers(oracles.edition, DEFAULT_ID),
    "supplement": _of_numbers(oracles.supplement, "prqa-2018-stacks"),
}
