"""Reading a logo. Only its pixels are kept, so nothing else in the file is ever served."""

import hashlib
from io import BytesIO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from polveri.authority.models import Logo

MAX_BYTES = 5 * 1024**2
_MAX_MEGAPIXELS = 25
_BOX_PX = (1200, 400)


def logo_of(content: bytes) -> Logo:
    """Not yet stored. It is laid on white, as the header and the paper show it."""
    from PIL import Image, ImageOps

    too_large = _("The picture has more than {limit} million pixels.").format(limit=_MAX_MEGAPIXELS)
    try:
        with Image.open(BytesIO(content), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > _MAX_MEGAPIXELS * 10**6:
                raise ValidationError(too_large)
            picture = ImageOps.exif_transpose(opened)
            if picture.mode.startswith("I"):  # Converting 16-bit greys would clip them to white.
                picture = picture.point(lambda grey: grey / 257)
            picture = picture.convert("RGBA")
    except Image.DecompressionBombError:
        raise ValidationError(too_large) from None
    except (OSError, SyntaxError, ValueError):
        raise ValidationError(_("This is not a PNG or JPEG picture, or it is damaged.")) from None
    picture.thumbnail(_BOX_PX, Image.Resampling.LANCZOS)
    flat, buffer = Image.new("RGB", picture.size, "white"), BytesIO()
    flat.paste(picture, mask=picture)
    flat.save(buffer, "PNG")
    png = buffer.getvalue()
    return Logo(hashlib.sha256(png).hexdigest(), png, flat.width, flat.height)
