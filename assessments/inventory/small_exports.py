"""The rows of the files that need no job: the open data, and one site's hours."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from assessments.exchange.inventory.tables import METHOD_CODES, POLLUTANT_CODES, Row
from assessments.inventory.models import Permit
from assessments.inventory.permits import Period
from assessments.inventory.selection import Selection
from assessments.presentation.municipalities import municipality_name, province_name, province_of
from assessments.services.inventory.algorithms import HANDLING, Method
from assessments.services.inventory.hours import hourly_shares
from assessments.services.working import POLLUTANTS


def open_data_rows(year: int, method: Method) -> Iterator[Row]:
    """Whole municipalities, with nothing that names or counts a site or a firm."""
    for code, amounts in sorted(Selection(year, method).by("municipality")):
        place = code, municipality_name(code), province_name(province_of(code))
        for of in POLLUTANTS:
            tonnes = amounts.tonnes(of)
            state = "n.d." if tonnes is None else "parziale" if amounts.left_out(of) else "completo"
            yield year, *place, POLLUTANT_CODES[of], tonnes, state, METHOD_CODES[method]


def hourly_rows(permit: Permit, period: Period, method: Method) -> Iterator[list[Row]]:
    """Pile handling in each hour of the declared wind, a source at a time."""
    assert period.declared and period.declared.speeds
    found, speeds = period.estimate(method), period.declared.speeds
    shares, start = hourly_shares(speeds, found.coefficients), datetime(period.year, 1, 1)
    hours = [f"{start + timedelta(hours=n):%Y-%m-%dT%H:%M}" for n in range(len(speeds))]
    for line in (each.scaled(period.share) for each in found.lines if each.algorithm == HANDLING):
        source = permit.site, permit.number, line.source, permit.municipality, permit.snap
        own = list(zip(line.processes, POLLUTANT_CODES.values(), line.tonnes, strict=True))
        yield [
            (*source, METHOD_CODES[method], hour, speed, process, code, (tonnes or 0) * share)
            for hour, speed, share in zip(hours, speeds, shares, strict=True)
            for process, code, tonnes in own
        ]
