"""The rows of the open data, which need no job."""

from collections.abc import Iterator

from assessments.exchange.inventory.tables import METHOD_CODES, POLLUTANT_CODES, Row
from assessments.inventory.selection import Selection
from assessments.presentation.municipalities import municipality_name, province_name, province_of
from assessments.services.inventory.algorithms import Method
from assessments.services.working import POLLUTANTS


def open_data_rows(year: int, method: Method) -> Iterator[Row]:
    """Whole municipalities, with nothing that names or counts a site or a firm."""
    for code, amounts in sorted(Selection(year, method).by("municipality")):
        place = code, municipality_name(code), province_name(province_of(code))
        for of in POLLUTANTS:
            tonnes = amounts.tonnes(of)
            state = "n.d." if tonnes is None else "parziale" if amounts.left_out(of) else "completo"
            yield year, *place, POLLUTANT_CODES[of], tonnes, state, METHOD_CODES[method]
