"""Figures at their exact size: SVG, over a picture for the readers that do not draw it."""

from base64 import b64encode
from io import BytesIO
from xml.etree import ElementTree

from PIL import Image
from resvg_py import svg_to_bytes

from assessments.reports.blocks import Figure
from assessments.reports.fonts import FONTS
from assessments.reports.word.markup import escaped
from assessments.reports.word.package import WordFile
from assessments.reports.word.styles import FONT

_SVG = "{http://www.w3.org/2000/svg}"
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_EMU_A_MM = 36_000
# The heavier file calls itself a family of its own.
_SEMIBOLD = '[font-weight="bold"], [font-weight="600"] { font-family: Titillium Web SemiBold }'
_FALLBACK_DPI, _PICTURE_DPI = 200, 220


def drawing_xml(figure: Figure, number: int, file: WordFile) -> str:
    """A map with a background is only a picture: as SVG, each sheet would hold all of it again."""
    if any(f'href="{key}"' in figure.svg for key in figure.pictures):
        picture, vector = file.picture(_jpeg(_png(figure, _PICTURE_DPI)), "jpeg"), ""
    else:
        picture = file.picture(_png(figure, _FALLBACK_DPI), "png")
        svg = _standalone(figure, f"{FONT}, Carlito, sans-serif")
        vector = (
            f'<a:extLst><a:ext uri="{_SVG_EXTENSION}"><asvg:svgBlip '
            'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" '
            f'r:embed="{file.picture(svg.encode(), "svg")}"/></a:ext></a:extLst>'
        )
    size = f'cx="{round(figure.width_mm * _EMU_A_MM)}" cy="{round(figure.height_mm * _EMU_A_MM)}"'
    named = f'id="{number}" name="Figura {number}" descr="{escaped(figure.alt)}"'
    return (
        '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
        f"<wp:extent {size}/><wp:docPr {named}/><wp:cNvGraphicFramePr>"
        '<a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr><a:graphic>'
        '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{picture}">{vector}</a:blip>'
        "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


def _standalone(figure: Figure, fonts: str, dpi: int | None = None) -> str:
    """With its size, its typeface and its pictures, so that it refers to nothing."""
    tree = ElementTree.fromstring(figure.svg)  # noqa: S314
    for node in tree.iter():
        node.tag = node.tag.removeprefix(_SVG)
        if node.tag == "image":
            data = figure.pictures[node.attrib["href"]]
            kind = "png" if data.startswith(b"\x89PNG") else "jpeg"
            node.set("href", f"data:image/{kind};base64,{b64encode(data).decode()}")
    for name, mm in (("width", figure.width_mm), ("height", figure.height_mm)):
        tree.set(name, str(round(mm * dpi / 25.4)) if dpi else f"{mm:.3f}mm")
    tree.attrib |= {"xmlns": _SVG.strip("{}"), "font-family": fonts, "preserveAspectRatio": "none"}
    return ElementTree.tostring(tree, encoding="unicode")


def _png(figure: Figure, dpi: int) -> bytes:
    return svg_to_bytes(
        _standalone(figure, "Titillium Web, DejaVu Sans", dpi),
        style_sheet=_SEMIBOLD,
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(path) for path in FONTS.values()],
    )


def _jpeg(png: bytes) -> bytes:
    picture = Image.open(BytesIO(png), formats=["PNG"]).convert("RGB")
    picture.save(file := BytesIO(), "JPEG", quality=88, subsampling=0)
    return file.getvalue()
