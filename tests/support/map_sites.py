"""Small sites and plans around a point whose place is known in two systems."""

import math
from io import BytesIO

from PIL import Image, ImageDraw, TiffImagePlugin

from tests.support.dossiers import drawn, receptor

# A published check point: these metres of EPSG:3003 are these degrees of WGS 84.
EAST, NORTH, LON, LAT = 1598918, 4887210, 10.236154, 44.131247
RED = (255, 0, 0)


def mercator(lon, lat):
    radius = 6378137
    return radius * math.radians(lon), radius * math.asinh(math.tan(math.radians(lat)))


def degrees(east_m, north_m):
    """So many metres from the check point, by the ellipsoid's radii of curvature."""
    e2, sine = 0.00669438, math.sin(math.radians(LAT))
    normal = 6378137 / math.sqrt(1 - e2 * sine**2)
    meridian = normal * (1 - e2) / (1 - e2 * sine**2)
    parallel = normal * math.cos(math.radians(LAT))
    return LON + math.degrees(east_m / parallel), LAT + math.degrees(north_m / meridian)


PLACES = {
    "EPSG:3003": lambda east, north: (EAST + east, NORTH + north),
    "EPSG:4326": degrees,
    "EPSG:3857": lambda east, north: mercator(*degrees(east, north)),
}


def point(x, y):
    return {"type": "Point", "coordinates": [x, y]}


def quarry(crs="EPSG:3003", size=(80, 60), far=()):
    """A house on the check point. The area's corner is 72 m east and 96 m north: 120 m away."""
    at, (east, north) = PLACES[crs], (72 + size[0], 96 + size[1])
    ring = [list(at(*each)) for each in ((72, 96), (east, 96), (east, north), (72, north))]
    document = drawn({"type": "Polygon", "coordinates": [ring]}, point(*at(0, 0)))
    document["site"]["crs"] = crs
    document["receptors"] += [
        receptor(f"F{number}", geometry=point(*at(*place))) for number, place in enumerate(far)
    ]
    return document


def picture(size=(200, 100), mark=(50, 30), form="PNG", mode="RGB", **options):
    """White, with a red square around one pixel."""
    image = Image.new("RGB", size, "white")
    ImageDraw.Draw(image).rectangle([mark[0] - 4, mark[1] - 4, mark[0] + 4, mark[1] + 4], RED)
    image.convert(mode).save(file := BytesIO(), form, **options)
    return file.getvalue()


def geotiff(keys, mode="RGB", **doubles):
    tags = TiffImagePlugin.ImageFileDirectory_v2()
    for name, values in doubles.items():
        number = {"scale": 33550, "ties": 33922, "matrix": 34264}[name]
        tags[number], tags.tagtype[number] = tuple(map(float, values)), 12
    entries = [each for key, value in keys.items() for each in (key, 0, 1, value)]
    tags[34735], tags.tagtype[34735] = (1, 1, 0, len(keys), *entries), 3
    return picture(form="TIFF", mode=mode, tiffinfo=tags, compression="tiff_lzw")


def turned_world_file():
    """Pixels of 2 m, turned by 36.87°, with the marked pixel's centre on the check point."""
    terms = (1.6, 1.2, 1.2, -1.6, EAST - 50 * 1.6 - 30 * 1.2, NORTH - 50 * 1.2 + 30 * 1.6)
    return "\r\n".join(f"{term:.3f}".replace(".", ",") for term in terms).encode()


def red_centre(content):
    """Where the red of a picture is, as fractions of its width and height."""
    image = Image.open(BytesIO(content)).convert("RGB")
    red, green, _ = image.split()
    mask = Image.composite(
        red.point(lambda v: 255 * (v > 180)), Image.new("L", image.size), green.point(_is_dark)
    )
    left, top, right, bottom = mask.getbbox()
    return (left + right) / 2 / image.width, (top + bottom) / 2 / image.height


def _is_dark(value):
    return 255 * (value < 110)
