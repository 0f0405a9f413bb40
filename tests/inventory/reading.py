"""The inventory as an officer takes it out."""

import csv
import re
from io import BytesIO, StringIO
from zipfile import ZipFile

from assessments.inventory import exporting
from tests.support.review import run_jobs


def exported(officer, format, query):
    officer.post(f"/inventory/exports/?{query}", format=format)
    run_jobs(exporting.JOB_KIND)
    page = officer.visit(f"/inventory/exports/?{query}")
    return officer.download(re.search(r"/inventory/exports/\d+/", page.html)[0])


def csv_rows(content):
    return list(csv.DictReader(StringIO(content.decode("utf-8-sig"), newline="")))


def tables(officer, query):
    archive = ZipFile(BytesIO(exported(officer, "zip", query)))
    return {name.removesuffix(".csv"): csv_rows(archive.read(name)) for name in archive.namelist()}


def totals(officer, year, method="edition"):
    """By municipality and pollutant, from the open data. None is unknown."""
    rows = csv_rows(officer.download(f"/inventory/open-data/?year={year}&method={method}"))
    return {
        (row["codice_istat"], row["inquinante"]): float(t) if (t := row["tonnellate"]) else None
        for row in rows
    }


def link(page, text, within=None):
    """The first link that has this text."""
    root = page.by_id(within) if within else page.root
    return next(
        a.get("href") for a in root.iter("a") if text in " ".join("".join(a.itertext()).split())
    )
