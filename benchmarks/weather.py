"""`polveri wind` on ten years of ten-minute data."""

import random
import tempfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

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


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        write_ten_years(path := Path(folder) / "station.csv")
        seconds, megabytes = command("wind", str(path), "--json", runs=3)
    yield Measure("polveri wind, ten years of ten-minute data", seconds, 10, "s")
    yield Measure("polveri wind, ten years, peak memory", megabytes, 300, "MB")


if __name__ == "__main__":
    report(measures())
