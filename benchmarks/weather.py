"""`polveri wind` on ten years of ten-minute data, as a CSV and as a workbook."""

import random
import tempfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from xlsxwriter import Workbook

from benchmarks.measuring import Measure, command, report

_HEADINGS = (
    "Data e ora;Temperatura (°C);Umidità (%);Direzione (°);"
    "Velocità media (m/s);Raffica (m/s);Pioggia (mm)"
)


def write_ten_years(path: Path) -> None:
    draw, start = random.Random(1), datetime(2014, 1, 1)  # noqa: S311
    with path.open("w", encoding="utf-8") as file:
        print(_HEADINGS, file=file)
        for step in range(3652 * 144):
            speed, rain = draw.weibullvariate(3, 1.6), 0.2 * (draw.random() < 0.01)
            others = f"{draw.gauss(15, 8):.1f};{draw.randrange(100)};{draw.randrange(360)}"
            values = f"{others};{speed:.2f};{speed * 1.8:.2f};{rain:.1f}".replace(".", ",")
            print(f"{start + timedelta(minutes=10 * step):%d/%m/%Y %H:%M};{values}", file=file)


def write_workbook(path: Path, table: Path) -> None:
    """With real dates and numbers. It is never whole in memory, which a command would inherit."""
    options = {"constant_memory": True, "default_date_format": "dd/mm/yyyy hh:mm"}
    with Workbook(path, options) as book, table.open(encoding="utf-8") as lines:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, next(lines).strip().split(";"))
        for row, line in enumerate(lines, start=1):
            stamp, *values = line.replace(",", ".").split(";")
            moment = datetime.strptime(stamp, "%d/%m/%Y %H:%M")
            sheet.write_row(row, 0, [moment, *map(float, values)])


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        write_ten_years(table := Path(folder) / "station.csv")
        write_workbook(workbook := table.with_suffix(".xlsx"), table)
        for path in (table, workbook):
            seconds, megabytes = command("wind", str(path), "--json", runs=3)
            yield Measure(f"polveri wind, ten years as {path.suffix}", seconds, 10, "s")
            yield Measure("  the largest process's peak", megabytes, 300, "MB")


if __name__ == "__main__":
    report(measures())
