"""What fuzzing has found, each as the smallest input that shows it."""

import json

import pytest

from assessments.exchange.dossier_file import read_json
from assessments.exchange.editions import edition_bytes, usable_edition
from assessments.exchange.weather.files import read_columns
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from factors.shipped import DEFAULT_ID, shipped_edition
from polveri.numbers import NotANumber, format_number, parse_number
from tests.support.dossiers import area, assessment, dossier, emitting, problems
from tests.support.weather import series


@pytest.mark.parametrize("typed", ["1e-999", "-4,3·10⁻⁴⁰⁰", "0," + "0" * 400 + "1"])
def test_a_number_too_small_to_hold_is_not_read_as_zero(typed):
    with pytest.raises(NotANumber):
        parse_number(typed, "it")
    assert parse_number("0,00e-999", "it") == 0


@pytest.mark.parametrize("escaped", [True, False])
def test_an_accent_joins_its_letter_however_the_file_writes_it(escaped):
    def read(document):
        return read_json(json.dumps(document, ensure_ascii=escaped).encode())

    apart, joined = "citta\u0300", "città"
    groups = [{"id": "g", "areas": [apart]}]
    mixed = dossier(emitting(1, area=apart), areas=[area(joined)], groups=groups)
    assert assessment(read(mixed)).total.pm10_g_h == 1
    twice = dossier(emitting(1, area=apart), areas=[area(joined), area(apart)])
    assert problems(read(twice)) == [("areas[1].id", "duplicate")]
    mixed["receptors"][0]["distances_m"][joined] = 9
    with pytest.raises(InvalidInput, match="repeated_key"):
        read(mixed)


def test_an_accent_does_not_join_the_letter_of_an_escape():
    document = dossier(emitting(1), title="a\n\u0303")
    assert read_json(json.dumps(document, ensure_ascii=False).encode()) == document


def test_an_edition_whose_value_has_no_name_is_read_back_from_its_tables():
    document = json.loads(edition_bytes(shipped_edition(DEFAULT_ID), "json", Writer("it")))
    document["values"]["monitoring.days"] |= {"name": None, "value": 45}
    tables = edition_bytes(usable_edition(json.dumps(document).encode()), "csv", Writer("it"))
    assert usable_edition(tables).number("monitoring.days") == 45


@pytest.mark.parametrize("blank", ["\x0c", "\u2003", "\u2028"])
def test_a_line_of_unusual_blanks_may_stand_above_a_weather_table(blank):
    text = f"{blank}\nStazione;Podere Alto\n" + series("Vento (m/s)", [1, 3])
    (column,) = read_columns({"meteo": text.encode()})
    assert (column.name, column.station) == ("Vento (m/s)", "Podere Alto")


def test_minus_zero_is_zero():
    document = read_json(json.dumps(dossier(emitting(-0.0))).encode())
    assert repr(document["sources"][0]["factor_value"]) == "0.0"
    assert format_number(-0.0, "it") == "0"
