"""The classes of the wind, as the bars of a drawing and the rows of its table."""

from dataclasses import dataclass

from assessments.presentation.weather import class_name
from assessments.presentation.writer import Writer
from assessments.services.weather import CLASS_EDGES_M_S, SpeedClass, WindFigures

_BASE, _TALLEST = 170, 150  # In pixels from the top. Widths are shares of the drawing's own.


@dataclass(frozen=True)
class Bar:
    """Coordinates are text, which a template never writes with a decimal comma."""

    name: str
    edge: str
    hours: str
    share: str
    whole_share: str
    speed: str
    left: str
    middle: str
    right: str
    top: str
    height: str


def bars_of(figures: WindFigures, writer: Writer) -> list[Bar]:
    count, by_index = len(CLASS_EDGES_M_S) + 1, {each.index: each for each in figures.classes}
    most = max(each.share_pct for each in figures.classes)
    bars = []
    for index in range(count):
        each = by_index.get(index, SpeedClass(index, 0, 0, 0))
        height = max(1, _TALLEST * each.share_pct / most) if each.hours else 0
        left, middle, right = (f"{100 * (index + at) / count:.2f}%" for at in (0.05, 0.5, 1))
        bars.append(
            Bar(
                name=class_name(index, writer),
                edge="".join(map(writer.exact, CLASS_EDGES_M_S[index : index + 1])),
                hours=writer.exact(each.hours),
                share=writer.number(each.share_pct),
                whole_share="<1" if 0 < each.share_pct < 1 else f"{each.share_pct:.0f}",
                speed=writer.number(each.speed_m_s) if each.hours else "–",
                left=left,
                middle=middle,
                right=right,
                top=f"{_BASE - height:.1f}",
                height=f"{height:.1f}",
            )
        )
    return bars
