"""Small weather files."""

import zipfile
from datetime import datetime, timedelta
from io import BytesIO

import xlsxwriter


def series(heading, values, start="2024-01-13", minutes=60, stamp="%Y-%m-%d %H:%M"):
    first = datetime.fromisoformat(start)
    rows = (f"{first + timedelta(minutes=minutes * n):{stamp}};{v}" for n, v in enumerate(values))
    return "\n".join([f"Data;{heading}", *rows, ""])


def zipped(members, method=zipfile.ZIP_DEFLATED):
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def workbook(**sheets):
    """Each sheet is its rows by the cell at which they start."""
    stream = BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cell, row in rows.items():
                sheet.write_row(cell, row)
    return stream.getvalue()
