"""The parts that are the same in every file: its settings, its typefaces and its theme."""

from assessments.reports.word.markup import NAMESPACES, root
from assessments.reports.word.styles import BLUE, FONT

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
