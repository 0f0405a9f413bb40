"""Decoding a picture within bounds, and the one form in which backgrounds are kept: a JPEG.

A PDF holds a JPEG byte for byte, so a report gives its backgrounds back.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from PIL import Image

from assessments.services.problems import InvalidInput, Problem

LONGEST_PX = 6000
_FORMATS = ("JPEG", "PNG", "TIFF", "GIF", "BMP", "WEBP")
_ONE_BYTE_MODES = ("1", "L", "P")
_COLOUR_PIXELS, _GREY_PIXELS = 64_000_000, 160_000_000  # Colour takes four bytes a pixel.
_LARGEST_BYTES = 12 * 1024 * 1024
_STRIP_ROWS = 256


@contextmanager
def opened(content: bytes) -> Iterator[Image.Image]:
    """Only the header is read. Whatever then goes wrong in decoding is a problem of the file."""
    try:
        with Image.open(BytesIO(content), formats=_FORMATS) as picture:
            yield picture
    except InvalidInput:
        raise
    except Image.DecompressionBombError:
        raise _too_large(_GREY_PIXELS) from None
    except Exception as error:  # A damaged file makes Pillow raise errors of every type.
        raise InvalidInput(Problem((), "site_plan_unreadable")) from error


def reduced(picture: Image.Image) -> tuple[Image.Image, float]:
    """On white, within `LONGEST_PX`, with how many of the old pixels make a new one's side."""
    if picture.mode.startswith(("I", "F")):
        raise InvalidInput(Problem((), "site_plan_not_colours"))
    width = picture.width
    halvings = int(math.log2(max(1, 1.5 * max(picture.size) / LONGEST_PX)))
    wanted = max(1, width >> halvings), max(1, picture.height >> halvings)
    draft = picture.draft(None, wanted)  # A JPEG can be decoded smaller than it is.
    limit = _GREY_PIXELS if picture.mode in _ONE_BYTE_MODES else _COLOUR_PIXELS
    if picture.width * picture.height > limit:
        raise _too_large(limit)
    factor = math.ceil(max(picture.size) / LONGEST_PX)
    result = Image.new("RGB", (-(-picture.width // factor), -(-picture.height // factor)))
    for top in range(0, picture.height, rows := factor * _STRIP_ROWS):
        strip = picture.crop((0, top, picture.width, min(top + rows, picture.height)))
        result.paste(on_white(strip).reduce(factor), (0, top // factor))
    return result, factor * (width / draft[1][2] if draft else 1)


def on_white(picture: Image.Image) -> Image.Image:
    if not picture.has_transparency_data:
        return picture.convert("RGB")
    white = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(white, picture.convert("RGBA")).convert("RGB")


def jpeg_of(picture: Image.Image, largest_bytes: int = _LARGEST_BYTES) -> bytes:
    """At the best of a few qualities that fits."""
    for quality in (85, 70, 50, 30, 10):
        picture.save(file := BytesIO(), "JPEG", quality=quality)
        if file.tell() <= largest_bytes:
            break
    return file.getvalue()


def thumbnail(jpeg: bytes) -> bytes:
    with opened(jpeg) as picture:
        picture.thumbnail((900, 900))
        return jpeg_of(picture)


def is_background(content: bytes) -> bool:
    """Whether a file is such as `jpeg_of` writes."""
    try:
        with opened(content) as picture:
            is_plain = picture.format == "JPEG" and picture.mode in ("RGB", "L")
            return is_plain and max(picture.size) <= LONGEST_PX
    except InvalidInput:
        return False


def _too_large(pixels: int) -> InvalidInput:
    return InvalidInput(Problem((), "site_plan_too_large", {"limit": pixels // 1_000_000}))
