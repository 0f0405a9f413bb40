"""From files of any kind, packed or not, to their columns."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from assessments.exchange.archives import GZIP_MARK, ZIP_MARK, gunzip, names_in, unzip
from assessments.exchange.decoding import lines_of
from assessments.exchange.weather import limits
from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.markup import is_markup, rows_of_markup
from assessments.exchange.weather.table import Context
from assessments.exchange.weather.text import columns_of_rows, columns_of_text
from assessments.exchange.weather.timeline import overlap
from assessments.exchange.weather.workbook import columns_of_workbook
from assessments.services.problems import InvalidInput, Problem

_XLS_MARK = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_NO_TEXT = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", ZIP_MARK, GZIP_MARK)
_NESTING = 2


def read_columns(files: Mapping[str, bytes], wanted: Iterable[str] = ()) -> list[Column]:
    """Every column that may hold wind or rain, and those `wanted` by name, in files by name."""
    allowance, found = limits.Allowance(), []
    for name, content in files.items():
        context = Context(name if len(files) > 1 else "", allowance, tuple(filter(None, wanted)))
        try:
            if len(content) > limits.FILE_BYTES:
                raise refusal("file_too_large", limit=limits.FILE_BYTES // 1024**2)
            if not content or content.isspace():
                raise refusal("empty_file")
            if not (columns := _columns(name, content, context, _NESTING)):
                raise refusal("weather_no_table")
        except InvalidInput as error:
            (problem,) = error.problems
            path = problem.path or ((context.source,) if context.source else ())
            raise InvalidInput(Problem(path, problem.code, problem.params)) from None
        found += columns
    return _labelled(_joined(found))


def _columns(name: str, content: bytes, context: Context, depth: int) -> list[Column]:
    allowance = context.allowance
    allowance.spend("files")
    if content.startswith(_XLS_MARK) or _is_workbook(content):
        return columns_of_workbook(content, context, name)
    if depth and content.startswith(GZIP_MARK):
        return _columns(name, gunzip(content, max_bytes=allowance.left["size"]), context, depth - 1)
    if depth and content.startswith(ZIP_MARK):
        members, found = (
            unzip(content, max_members=limits.FILES, max_bytes=allowance.left["size"]),
            [],
        )
        for inner, packed in members.items():
            own = replace(context, source=inner if len(members) > 1 else context.source)
            found += _columns(inner, packed, own, depth - 1)
        return found
    allowance.spend("size", len(content))
    if is_markup(content):
        return columns_of_rows(rows_of_markup(lines_of(content)), context, name)
    if content.startswith(_NO_TEXT):
        return []
    allowance.expect("rows", content.count(b"\n") or content.count(b"\r"))
    return columns_of_text(lines_of(content), context, name)


def _is_workbook(content: bytes) -> bool:
    if not content.startswith(ZIP_MARK):
        return False
    names = names_in(content, max_members=limits.WORKBOOK_PARTS, max_bytes=limits.WORKBOOK_BYTES)
    return not _WORKBOOK_PARTS.isdisjoint(name.replace("\\", "/") for name in names)


def _joined(columns: list[Column]) -> list[Column]:
    """A column goes on in another table, unless that one tells of the same days."""
    alike: dict[tuple[str, str, str], list[Column]] = defaultdict(list)
    for column in columns:
        group, (part,) = alike[column.name, column.station, column.unit], column.parts
        same = (c for c in group if not any(overlap(p.stamps, part.stamps) for p in c.parts))
        if earlier := next(same, None):
            earlier.parts.append(part)
        else:
            group.append(column)
    return [column for group in alike.values() for column in group]


def _labelled(columns: list[Column]) -> list[Column]:
    several_stations = len({column.station for column in columns}) > 1
    for column in columns:
        station = f" [{column.station}]" if several_stations and column.station else ""
        column.label = column.name + station
    counts, seen = Counter(column.label for column in columns), Counter[str]()
    for column in columns:
        if counts[label := column.label] > 1:
            seen[label] += 1
            source = column.parts[0].stamps.source
            column.label = f"{label} [{seen[label]}{f': {source}' if source else ''}]"
    return columns
