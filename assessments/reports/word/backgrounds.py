"""A figure's pictures, laid by Pillow under its drawing. resvg takes ten times as long."""

from io import BytesIO
from xml.etree.ElementTree import Element

import numpy as np
from PIL import Image

from assessments.reports.blocks import Figure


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
