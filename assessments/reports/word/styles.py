"""The parts that are the same in every file: its styles, settings, typefaces and theme.

The styles follow `pdf/report.css`. Those that Word knows keep its names, so that a study into which
the report is pasted restyles them.
"""

from collections.abc import Iterator

from assessments.reports.paper import TEXT_ROOM_MM
from assessments.reports.word.markup import KEEP_WITH_NEXT, NAMESPACES, border, root, shading, twips
from assessments.services.thresholds import Verdict

FONT, BLUE = "Calibri", "0066CC"
_INK, _MUTED, _NAVY, _RULE, _GREY = "17242F", "44525F", "003D7A", "CFD8E1", "52606D"
_VERDICTS = {
    Verdict.NO_ACTION: ("00754D", "E7F5EF"),
    Verdict.MONITORING: ("995C00", "FDF3E1"),
    Verdict.MODELLING_REQUIRED: ("6B3FA0", "F2ECFA"),
    Verdict.INCOMPATIBLE: ("B32D43", "FBEBEE"),
}
_WHOLE = "<w:keepLines/>"


def styles_xml() -> str:
    fonts = f'<w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}" w:cs="{FONT}"/>'
    defaults = (
        f'<w:docDefaults><w:rPrDefault><w:rPr>{fonts}{_type(10.5, _INK)}<w:lang w:val="it-IT"/>'
        "</w:rPr></w:rPrDefault></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>'
        "<w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>"
        '<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/>'
        "<w:rPr><w:b/></w:rPr></w:style>"
    )
    return root("styles", "".join([defaults, *_known(), *_own(), *_tables()]))


def _known() -> Iterator[str]:
    yield _style("BodyText", "Body Text", _around(0, 2.2))
    rule = _borders(border("bottom", BLUE, 0.75, 3))
    for level, (size, before, after) in enumerate([(15, 8, 3), (11.5, 5, 1.2), (10.5, 4, 1)]):
        layout = KEEP_WITH_NEXT + _WHOLE + rule * (level == 0) + _around(before, after)
        layout += f'<w:outlineLvl w:val="{level}"/>'
        yield _style(
            f"Heading{level + 1}", f"heading {level + 1}", layout, _type(size, _NAVY, True)
        )
    yield _style("Title", "Title", _around(3, 7), _type(26, _NAVY, True))
    rule = _borders(border("top", BLUE, 6, 18))
    yield _style("Subtitle", "Subtitle", rule + _around(36, 0), _type(14, BLUE, True))
    yield _style("Caption", "caption", _WHOLE + _around(1.2, 2), _type(8.5, _MUTED))
    yield _style("ListBullet", "List Bullet", _around(0, 1.2))
    yield _style("ListNumber", "List Number", _around(0, 1.4))
    tabs = (
        f'<w:tabs><w:tab w:val="left" w:pos="{twips(9)}"/>'
        f'<w:tab w:val="right" w:leader="dot" w:pos="{twips(TEXT_ROOM_MM[0])}"/></w:tabs>'
    )
    yield _style("TOC1", "toc 1", tabs + _around(0, 2.5), _type(11))
    outside = '<w:outlineLvl w:val="9"/>'
    yield _style("TOCHeading", "TOC Heading", outside, based_on="Heading1")
    yield _style("Header", "header", "", _type(8, _GREY))
    yield _style("Footer", "footer", "", _type(8, _GREY))


def _own() -> Iterator[str]:
    yield _style("LongTitle", "Polveri titolo lungo", "", _type(13), based_on="Title")
    yield _style("Basis", "Polveri premessa", _around(0, 20), _type(10.5, _MUTED))
    yield _style("Small", "Polveri nota", _around(0, 1), _type(8.5, _MUTED))
    yield _style(
        "Result", "Polveri risultato", shading("EAF2FB") + _around(0, 1), _type(9.5, "", True)
    )
    yield _style("Alert", "Polveri avviso", _box(*_VERDICTS[Verdict.MONITORING]))
    yield _style("Notice", "Polveri dichiarazione", _box(BLUE, "EAF2FB"))
    for number, (verdict, colours) in enumerate(_VERDICTS.items(), start=1):
        yield _style(verdict.value, f"Polveri esito {number}", _box(*colours))
    yield _style("Figure", "Polveri figura", KEEP_WITH_NEXT + '<w:jc w:val="center"/>')
    yield _style("Cell", "Polveri cella", "", _type(9))
    yield _style("Number", "Polveri cella numerica", '<w:jc w:val="right"/>', based_on="Cell")
    yield _style("AfterNumber", "Polveri cella rientrata", '<w:ind w:left="100"/>', based_on="Cell")
    yield _style("Label", "Polveri etichetta", "", _type(9, _MUTED), based_on="Cell")
    # Two tables with no paragraph between them become one.
    yield _style("Gap", "Polveri spazio", '<w:spacing w:line="100" w:lineRule="exact"/>', _type(2))


def _tables() -> Iterator[str]:
    sides = {"top": 0.6, "left": 1.5, "bottom": 0.6, "right": 1.5}
    margins = "".join(f'<w:{side} w:w="{twips(mm)}" w:type="dxa"/>' for side, mm in sides.items())
    closed = f"<w:tcBorders>{border('bottom', _GREY, 0.75)}</w:tcBorders>"
    ends = "".join(
        f'<w:tblStylePr w:type="{row}"><w:rPr><w:b/></w:rPr><w:tcPr>{cell}</w:tcPr></w:tblStylePr>'
        for row, cell in (("firstRow", closed + shading("EEF2F6")), ("lastRow", closed))
    )
    rules = border("bottom", _RULE, 0.5) + border("insideH", _RULE, 0.5)
    for key, name, borders in (
        ("Ruled", "Polveri tabella", f"<w:tblBorders>{rules}</w:tblBorders>"),
        ("Unruled", "Polveri tabella senza righe", ""),
    ):
        yield (
            f'<w:style w:type="table" w:customStyle="1" w:styleId="{key}"><w:name w:val="{name}"/>'
            f"<w:tblPr>{borders}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>{ends}</w:style>"
        )


def _style(key: str, name: str, layout: str, type: str = "", based_on: str = "Normal") -> str:
    own = ' w:customStyle="1"' * name.startswith("Polveri")
    following = '<w:next w:val="BodyText"/>' * key.startswith("Heading")
    return (
        f'<w:style w:type="paragraph"{own} w:styleId="{key}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="{based_on}"/>{following}<w:qFormat/>'
        f"<w:pPr>{layout}</w:pPr><w:rPr>{type}</w:rPr></w:style>"
    )


def _type(points: float, colour: str = "", bold: bool = False) -> str:
    coloured = f'<w:color w:val="{colour}"/>' if colour else ""
    return "<w:b/>" * bold + coloured + f'<w:sz w:val="{round(2 * points)}"/>'


def _around(before_mm: float, after_mm: float) -> str:
    return f'<w:spacing w:before="{twips(before_mm)}" w:after="{twips(after_mm)}"/>'


def _borders(sides: str) -> str:
    return f"<w:pBdr>{sides}</w:pBdr>"


def _box(edge: str, fill: str) -> str:
    """Borders in the colour of the fill pad it."""
    top, bottom, right = (border(side, fill, 0.5, 5) for side in ("top", "bottom", "right"))
    sides = _borders(top + border("left", edge, 4.5, 8) + bottom + right)
    return _WHOLE + sides + shading(fill) + _around(3, 3.5) + '<w:ind w:left="250" w:right="110"/>'


# Word asks to update the fields as it opens the file, which gives the contents their pages.
SETTINGS = root(
    "settings",
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr><w:themeFontLang w:val="it-IT"/>'
    '<w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>',
)
FONT_TABLE = root(
    "fonts",
    f'<w:font w:name="{FONT}"><w:altName w:val="Carlito"/><w:family w:val="swiss"/></w:font>'
    '<w:font w:name="Cambria Math"><w:family w:val="roman"/></w:font>',
)
_COLOURS = {
    **{"dk1": "17242F", "lt1": "FFFFFF", "dk2": "003D7A", "lt2": "EEF2F6"},
    **{"accent1": BLUE, "accent2": "00754D", "accent3": "995C00", "accent4": "6B3FA0"},
    **{"accent5": "B32D43", "accent6": "52606D", "hlink": BLUE, "folHlink": "6B3FA0"},
}


def theme_xml() -> str:
    """It gives Word's colour picker the report's colours. The schema wants three of each effect."""
    colours = "".join(f'<a:{k}><a:srgbClr val="{rgb}"/></a:{k}>' for k, rgb in _COLOURS.items())
    faces = f'<a:latin typeface="{FONT}"/><a:ea typeface=""/><a:cs typeface=""/>'
    fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'
    effects = {
        "fill": fill,
        "ln": f"<a:ln>{fill}</a:ln>",
        "effect": "<a:effectStyle><a:effectLst/></a:effectStyle>",
        "bgFill": fill,
    }
    formats = "".join(f"<a:{k}StyleLst>{3 * each}</a:{k}StyleLst>" for k, each in effects.items())
    return (
        f'<a:theme {NAMESPACES} name="Polveri"><a:themeElements>'
        f'<a:clrScheme name="Polveri">{colours}</a:clrScheme><a:fontScheme name="Polveri">'
        f"<a:majorFont>{faces}</a:majorFont><a:minorFont>{faces}</a:minorFont></a:fontScheme>"
        f'<a:fmtScheme name="Polveri">{formats}</a:fmtScheme></a:themeElements></a:theme>'
    )
