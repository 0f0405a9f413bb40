"""Figures at their exact size: SVG, over a picture for the readers that do not draw it."""

from io import BytesIO
from xml.etree.ElementTree import Element, fromstring, tostring

import numpy as np
from PIL import Image
from resvg_py import svg_to_bytes

from assessments.reports.blocks import Figure
from assessments.reports.fonts import FONTS
from assessments.reports.word.markup import escaped
from assessments.reports.word.package import WordFile
from assessments.reports.word.styles import FONT

_SVG = "http://www.w3.org/2000/svg"
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_EMU_A_MM = 36_000
# The heavier file calls itself a family of its own.
_SEMIBOLD = '[font-weight="bold"], [font-weight="600"] { font-family: Titillium Web SemiBold }'
_DPI = 200


def drawing_xml(figure: Figure, number: int, file: WordFile) -> str:
    """A map with a background is only a picture: as SVG, each sheet would hold all of it again."""
    tree = _tree(figure)
    if tree.find(".//image") is not None:
        picture, vector = file.picture(_jpeg(tree, figure), "jpeg"), ""
    else:
        picture = file.picture(_png(tree, _pixels(figure), "#ffffff"), "png")
        width, height = f"{figure.width_mm:.3f}mm", f"{figure.height_mm:.3f}mm"
        svg = _written(tree, width, height, f"{FONT}, Carlito, sans-serif")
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


def _tree(figure: Figure) -> Element:
    tree = fromstring(figure.svg)  # noqa: S314
    for node in tree.iter():
        node.tag = node.tag.removeprefix(f"{{{_SVG}}}")
    return tree


def _written(tree: Element, width: str, height: str, fonts: str) -> str:
    tree.attrib |= {"xmlns": _SVG, "width": width, "height": height, "font-family": fonts}
    tree.set("preserveAspectRatio", "none")
    return tostring(tree, encoding="unicode")


def _pixels(figure: Figure) -> tuple[int, int]:
    return round(figure.width_mm * _DPI / 25.4), round(figure.height_mm * _DPI / 25.4)


def _png(tree: Element, size: tuple[int, int], background: str | None = None) -> bytes:
    return svg_to_bytes(
        _written(tree, str(size[0]), str(size[1]), "Titillium Web, DejaVu Sans"),
        style_sheet=_SEMIBOLD,
        background=background,
        skip_system_fonts=True,
        font_files=[str(path) for path in FONTS.values()],
    )


def _jpeg(tree: Element, figure: Figure) -> bytes:
    sheet = lift_pictures(tree, figure, _pixels(figure))
    drawn = Image.open(BytesIO(_png(tree, sheet.size)), formats=["PNG"])
    sheet.paste(drawn, mask=drawn)
    sheet.save(file := BytesIO(), "JPEG", quality=88, subsampling=0)
    return file.getvalue()


def lift_pictures(tree: Element, figure: Figure, size: tuple[int, int]) -> Image.Image:
    """Take the `<image>`s out of the drawing, and give a white sheet with them in their places."""
    sheet = Image.new("RGB", size, "white")
    width, height = map(float, tree.attrib["viewBox"].split()[2:])
    to_pixels = np.diag([size[0] / width, size[1] / height, 1])
    frames = {f"url(#{each.get('id')})": each[0] for each in tree.iter("clipPath")}
    for parent in list(tree.iter()):
        for node in parent.findall("image"):
            parent.remove(node)
            frame = frames.get(parent.get("clip-path", ""))
            seen = np.diag([*size, 1]) if frame is None else to_pixels @ _placing(frame)
            picture = figure.pictures[node.attrib["href"]]
            _lay(picture, to_pixels @ _placing(node), sheet, seen.round().astype(int))
    return sheet


def _placing(node: Element) -> np.ndarray:
    """From the unit square to the element's own box."""
    x, y, width, height = (float(node.get(name, 0)) for name in ("x", "y", "width", "height"))
    written = node.get("transform", "matrix(1 0 0 1 0 0)").removeprefix("matrix(").rstrip(")")
    matrix = np.vstack([np.array(written.split(), dtype=float).reshape(3, 2).T, (0, 0, 1)])
    return np.asarray(matrix @ [[width, 0, x], [0, height, y], [0, 0, 1]])


def _lay(content: bytes, placed: np.ndarray, sheet: Image.Image, seen: np.ndarray) -> None:
    (width, _, left), (_, height, top), _ = seen.tolist()
    picture = Image.open(BytesIO(content), formats=("JPEG", "PNG")).convert("RGBA")
    # It is shrunk first, because the turning does not average, and would lose thin lines.
    needed = np.minimum(picture.size, np.hypot(*placed[:2, :2])).clip(min=1).astype(int).tolist()
    picture = picture.resize(needed, Image.Resampling.HAMMING)
    back = np.diag([*needed, 1]) @ np.linalg.pinv(placed) @ [[1, 0, left], [0, 1, top], [0, 0, 1]]
    turned = picture.transform(
        (width, height),
        Image.Transform.AFFINE,
        back.ravel()[:6].tolist(),
        Image.Resampling.BILINEAR,
    )
    sheet.paste(turned, (left, top), turned)
