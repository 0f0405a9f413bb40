"""Numbers as people type and read them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessments.presentation.writer import Writer
from factors.shipped import shipped_edition
from polveri.numbers import (
    AmbiguousNumber,
    NotANumber,
    editable_number,
    format_number,
    parse_number,
)


@pytest.mark.parametrize("language", ["it", "en"])
@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234,5", 1234.5),
        ("1\u00a0234", 1234),
        ("1\u202f234,5", 1234.5),
        ("1’234,5", 1234.5),
        ("1.234.567", 1234567),
        ("4,3E-3", 0.0043),
        ("4.E-05", 0.00004),
        ("1.500e-3", 0.0015),
        ("4,3·10⁻³", 0.0043),
        ("4,3 x 10^-3", 0.0043),
        ("0.500", 0.5),
        ("1234.567", 1234.567),
        (",5", 0.5),
        (" +12 ", 12),
        ("−3", -3),
    ],
)
def test_read(typed, value, language):
    assert parse_number(typed, language) == value


@pytest.mark.parametrize(("typed", "language"), [("1.500", "it"), ("1.500", "en"), ("1,500", "en")])
def test_ambiguous(typed, language):
    with pytest.raises(AmbiguousNumber) as doubt:
        parse_number(typed, language)
    assert (doubt.value.as_thousands, doubt.value.as_decimal) == (1500, 1.5)


def test_a_lone_comma_is_decimal_in_italian():
    assert parse_number("1,500", "it") == 1.5


@pytest.mark.parametrize(
    "typed",
    ["", ".", "e3", "nan", "inf", "1e999", "1,2,3", "1.234.5", "12 34", "1_000", "5²", "3-4"],
)
def test_refused(typed):
    with pytest.raises(NotANumber):
        parse_number(typed, "it")


@settings(derandomize=True, database=None)
@given(
    st.floats(0, 1e12) | st.integers(0, 10**6).map(lambda n: n / 1000),
    st.sampled_from(["it", "en"]),
)
def test_a_stored_value_is_read_back_from_its_field(value, language):
    assert parse_number(editable_number(value, language), language) == value


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (834.027, "834"),
        (469.869, "470"),
        (21.5157, "21,5"),
        (0.1755, "0,176"),
        (6002.6, "6003"),
        (109620, "109\u00a0620"),
        (0.00037, "0,00037"),
        (0.000023, "2,3·10⁻⁵"),
        (0, "0"),
    ],
)
def test_written(value, written):
    assert format_number(value, "it", 3) == written


@pytest.mark.parametrize(
    ("value", "unit", "written"),
    [
        (492.96, "g/h", "492.96"),
        (493.04, "g/h", "493.04"),
        (493, "g/h", "493"),
        (986.3, "g/h", "986.3"),
        (0.99996, "", "0.99996"),
        (1.0004, "", "1.0004"),
        (150.02, "m", "150.02"),
        (180.2, "deg", "180.2"),
        (99.97, "%", "99.97"),
    ],
)
def test_a_figure_never_rounds_across_its_threshold(value, unit, written):
    assert Writer("en", shipped_edition("prqa-2018")).number(value, unit) == written
