"""What fuzzing has found, each as the smallest input that shows it."""

import json

import pytest

from assessments.exchange.dossier_file import read_json
from assessments.services.problems import InvalidDossier
from polveri.numbers import NotANumber, parse_number
from tests.support.dossiers import area, assessment, dossier, emitting, problems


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
    with pytest.raises(InvalidDossier, match="repeated_key"):
        read(mixed)


def test_an_accent_does_not_join_the_letter_of_an_escape():
    document = dossier(emitting(1), title="a\n\u0303")
    assert read_json(json.dumps(document, ensure_ascii=False).encode()) == document
