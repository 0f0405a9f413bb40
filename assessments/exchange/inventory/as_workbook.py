"""Tables as an Excel workbook of plain values.

The sheets' XML is written here, because XlsxWriter takes minutes over a region's 25 million cells.
Text is an inline string, which is never a formula.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from assessments.exchange.inventory.tables import ABOUT, Batch, ExportTable, Row, Written
from assessments.exchange.spreadsheets.safe import CELL_LENGTH

SHEET_ROWS = 1_048_575  # Excel's, less the headings. A longer table goes on in another sheet.
_NAME_LENGTH = 31
_WIDTHS = {"NOME": 32, "IMPRESA": 32, "DESCRIZIONE": 36, "COMUNE": 26, "NOTA": 28, "VOCE": 34}
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATED = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FONT = '<sz val="11"/><name val="Calibri"/>'
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="2"><xf xfId="0"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs>'
    "</styleSheet>"
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_READ_AS_ESCAPE = re.compile("_(?=x[0-9a-fA-F]{4}_)")


def _cell(value: str | float | None, style: str = "") -> str:
    if value is None or value == "":
        return "<c/>"
    if not isinstance(value, str):
        return f"<c><v>{value:.15g}</v></c>"
    text = escape(_READ_AS_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub(" ", value[:CELL_LENGTH])))
    return f'<c{style} t="inlineStr"><is><t>{text}</t></is></c>'


class _Sheet:
    def __init__(self, folder: Path, table: ExportTable, part: int) -> None:
        ending = f"_{part}" if part > 1 else ""
        self.name = table.name[: _NAME_LENGTH - len(ending)] + ending
        self.path, self.rows = folder / f"{self.name}.xml", 0
        widths = [_WIDTHS.get(name, max(13, 1.25 * len(name) + 2)) for name in table.columns]
        if table is ABOUT:
            widths[-1] = 150
        columns = "".join(
            f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>'
            for at, width in enumerate(widths, start=1)
        )
        headings = "".join(_cell(name, ' s="1"') for name in table.columns)
        self.write(
            f'{_XML}<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
            '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
            f"</sheetView></sheetViews><cols>{columns}</cols><sheetData><row>{headings}</row>"
        )

    def write(self, text: str) -> None:
        with self.path.open("ab") as file:
            file.write(text.encode())

    def add(self, rows: list[Row]) -> None:
        written = Written(_cell).__getitem__
        self.write("".join([f"<row>{''.join(map(written, row))}</row>" for row in rows]))
        self.rows += len(rows)


class Workbook:
    def __init__(self, folder: Path, tables: Sequence[ExportTable]) -> None:
        self._folder = folder
        self._sheets = {table: [_Sheet(folder, table, 1)] for table in tables}

    def add(self, batch: Batch) -> None:
        for table, rows in batch.items():
            sheets = self._sheets[table]
            while len(rows) > (room := SHEET_ROWS - sheets[-1].rows):
                sheets[-1].add(rows[:room])
                sheets.append(_Sheet(self._folder, table, len(sheets) + 1))
                rows = rows[room:]
            sheets[-1].add(rows)

    def close(self) -> Path:
        sheets = [sheet for parts in self._sheets.values() for sheet in parts]
        with ZipFile(
            whole := self._folder / "whole", "w", ZIP_DEFLATED, compresslevel=1
        ) as archive:
            for name, text in _frame([sheet.name for sheet in sheets]).items():
                archive.writestr(name, _XML + text)
            for number, sheet in enumerate(sheets, start=1):
                sheet.write("</sheetData></worksheet>")
                archive.write(sheet.path, f"xl/worksheets/sheet{number}.xml")
        return whole


def _frame(names: list[str]) -> dict[str, str]:
    """The parts that list the sheets."""
    parts = [("worksheet", f"worksheets/sheet{n}.xml") for n in range(1, len(names) + 1)]
    parts.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *parts]
    )
    listed = "".join(
        f'<sheet name="{name}" sheetId="{n}" r:id="rId{n}"/>' for n, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATED}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/styles.xml": _STYLES,
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    each = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATED}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(parts, start=1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{each}</Relationships>'
