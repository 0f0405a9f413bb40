"""What a report is made of, whatever its file format. All text is plain text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Literal, NamedTuple

from assessments.presentation.notation import Run
from assessments.presentation.working import WorkingLine
from assessments.reports.paper import Paper
from assessments.services.thresholds import Verdict

Text = str | list[Run]
Progress = Callable[[int], None]  # It is told the percentage that is done.
Pictures = Mapping[str, bytes]  # The files of the map’s backgrounds, by SHA-256.
NO_PICTURES: Pictures = MappingProxyType({})


@dataclass
class Heading:
    """Level 1 is a chapter, and is listed in the contents."""

    level: int
    text: str
    number: int | None = None
    new_page: bool = False


@dataclass
class Paragraph:
    text: Text
    style: Literal["plain", "small", "result", "alert"] = "plain"


@dataclass
class Bullets:
    items: Sequence[Text]
    numbered: bool = False


@dataclass
class Facts:
    """Labelled values. One with no value is not printed."""

    rows: Sequence[tuple[str, Text | None]]


class Column(NamedTuple):
    title: str
    width_pct: int
    numeric: bool = False


@dataclass
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Text]]
    total: Sequence[Text] | None = None


@dataclass
class Calculation:
    lines: Sequence[WorkingLine]
    titles: tuple[str, str, str] | None = None


@dataclass
class VerdictBox:
    verdict: Verdict
    title: str
    text: str


class Bar(NamedTuple):
    label: str
    length: float  # From 0 to 1.
    value: str
    share: str


@dataclass
class BarChart:
    titles: tuple[str, str, str]
    bars: Sequence[Bar]


@dataclass
class Figure:
    """A drawing of ours as SVG with a `viewBox`, printed at exactly this size.

    It stands in the text, within `paper.TEXT_ROOM_MM`, or alone on a `sheet`, within that sheet's
    `room_mm`. Each `<text>` is one line without `<tspan>`, set in the report's fonts whatever
    family it names. The `href` of an `<image>` is a key of `pictures`, which are JPEG or PNG.
    Images lie under all else. One may have a `matrix`, and its parent may clip it to a rectangle.
    """

    svg: str
    width_mm: float
    height_mm: float
    alt: str
    caption: str = ""
    sheet: Paper | None = None
    pictures: Mapping[str, bytes] = field(default_factory=dict)


@dataclass
class Contents:
    pass


@dataclass
class Signature:
    """A place to sign for each role and name."""

    signers: Sequence[tuple[str, str]]


@dataclass
class Seal:
    """A verification code, with the `page` that takes it, and a QR code that holds `link`."""

    lead: str
    code: str
    page: str
    link: str


@dataclass
class Together:
    """Blocks that stay on one page if they fit on one."""

    blocks: "Sequence[Block]"


Block = (
    Heading
    | Paragraph
    | Bullets
    | Facts
    | Table
    | Calculation
    | VerdictBox
    | BarChart
    | Figure
    | Contents
    | Signature
    | Seal
    | Together
)


@dataclass
class Report:
    kind: str
    title: str
    author: str
    legal_basis: str
    cover: Sequence[Block]
    body: Sequence[Block]
    running_head: str
    running_foot: str
    dossier_file: bytes
    carried: Mapping[str, bytes] = field(default_factory=dict)  # What is not shipped, by kind.


@dataclass
class Letter:
    """A short document, with no cover and no contents."""

    sender: str
    title: str
    body: Sequence[Block]
    running_head: str
    running_foot: str
    logo: Figure | None = None
