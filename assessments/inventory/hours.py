"""One site's pile handling in each hour of the declared wind, as a file to download."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from assessments.downloads.models import Download
from assessments.downloads.ordering import Order
from assessments.exchange.inventory.as_csv import csv_text, heading_text
from assessments.exchange.inventory.tables import HOURLY, METHOD_CODES, POLLUTANT_CODES
from assessments.inventory.models import Permit
from assessments.inventory.permits import Period, approvals_of
from assessments.services.inventory.algorithms import HANDLING, Method
from assessments.services.inventory.hours import hourly_shares
from polveri.jobs.kinds import Progress

JOB_KIND = "inventory_hours"


def order_for(permit: Permit, period: Period, method: Method) -> Order:
    """A later declaration changes the file, and so does a later permit that cuts the year short."""
    name = f"{HOURLY.name}-{period.year}-{permit.site}-v{permit.number}.csv"
    state = [period.approval.declarations[period.year].pk, period.span.days]
    matter = {"permit": permit.pk, "year": period.year, "method": method, "state": state}
    return Order(JOB_KIND, name, permit.dossier_id, matter)


def make_hours(row: Download, progress: Progress) -> Iterator[bytes]:
    """A source at a time."""
    permit, method = Permit.objects.get(pk=row.matter["permit"]), row.matter["method"]
    approvals = approvals_of([permit.dossier_id])[permit.dossier_id]
    period = next(a for a in approvals if a.version.pk == permit.pk).period(row.matter["year"])
    assert period.declared and period.declared.speeds
    found, speeds = period.estimate(method), period.declared.speeds
    shares, start = hourly_shares(speeds, found.coefficients), datetime(period.year, 1, 1)
    hours = [f"{start + timedelta(hours=n):%Y-%m-%dT%H:%M}" for n in range(len(speeds))]
    lines = [each.scaled(period.share) for each in found.lines if each.algorithm == HANDLING]
    yield heading_text(HOURLY).encode()
    for done, line in enumerate(lines):
        progress(100 * done // len(lines))
        source = permit.site, permit.number, line.source, permit.municipality, permit.snap
        own = list(zip(line.processes, POLLUTANT_CODES.values(), line.tonnes, strict=True))
        yield csv_text(
            (*source, METHOD_CODES[method], hour, speed, process, code, (tonnes or 0) * share)
            for hour, speed, share in zip(hours, speeds, shares, strict=True)
            for process, code, tonnes in own
        ).encode()
