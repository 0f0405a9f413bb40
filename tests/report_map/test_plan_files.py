"""Reading GeoTIFFs, and pictures with world files."""

import struct
import zipfile
import zlib
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from assessments.exchange.rasters import pictures
from assessments.exchange.rasters.site_plan import read_site_plan
from assessments.services.problems import InvalidInput
from tests.support.map_sites import EAST, NORTH, geotiff, picture, red_centre, turned_world_file

# The picture is 200 × 100 pixels of 2 m. A world file gives the centre of the first.
WORLD = b"2\n0\n0\n-2\n1600001\n4799999\n"
CORNERS = [[1600000, 4800000], [1600400, 4800000], [1600000, 4799800]]
GAUSS_BOAGA = {1024: 1, 3072: 3003}
TIED = {"scale": (2, 2, 0), "ties": (0, 0, 0, 1600000, 4800000, 0)}
ESRI_PRJ = (
    b'PROJCS["Monte_Mario_Italy_1",GEOGCS["GCS_Monte_Mario",DATUM["D_Monte_Mario",'
    b'SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],'
    b'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],'
    b'PARAMETER["False_Easting",1500000.0],PARAMETER["False_Northing",0.0],'
    b'PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],'
    b'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]'
)


def zipped(files):
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "world",
    [
        WORLD,
        b"\xef\xbb\xbf  2,000\r\n0,0\r\n0,0\r\n-2,000\r\n1600001,000\r\n4799999,000\r\n\r\n\x1a",
        b"2.0E+000\r-0.0\r.0\r-2.\r1.600001e6\r+4799999",
        WORLD.decode().encode("utf-16"),
    ],
)
def test_a_world_file_however_it_was_saved(world):
    plan = read_site_plan({"Cava.PNG": picture(), "cava.pgw": world})
    assert plan[:3] == ("Cava.jpg", CORNERS, None)


@pytest.mark.parametrize(("form", "mode"), [("TIFF", "1"), ("GIF", "P"), ("JPEG", "CMYK")])
def test_a_zip_with_a_prj(form, mode):
    files = {"a/p.x": picture(form=form, mode=mode), "a/p.wld": WORLD, "a/p.prj": ESRI_PRJ}
    plan = read_site_plan({"plan.zip": zipped(files)})
    assert (plan.corners, plan.system) == (CORNERS, "EPSG:3003")
    assert pictures.is_background(plan.jpeg)


@pytest.mark.parametrize(
    ("keys", "tags"),
    [
        ({}, TIED),
        ({}, TIED | {"ties": (10, 20, 0, 1600020, 4799960, 0)}),
        ({1025: 2}, TIED | {"ties": (0, 0, 0, 1600001, 4799999, 0)}),
        ({}, {"matrix": (2, 0, 0, 1600000, 0, -2, 0, 4800000, 0, 0, 0, 0, 0, 0, 0, 1)}),
        (
            {},
            {
                "ties": (
                    0,
                    0,
                    0,
                    *CORNERS[0],
                    0,
                    200,
                    0,
                    0,
                    *CORNERS[1],
                    0,
                    0,
                    100,
                    0,
                    *CORNERS[2],
                    0,
                )
            },
        ),
    ],
)
def test_a_geotiff_however_it_is_tied(keys, tags):
    plan = read_site_plan({"p.tif": geotiff(GAUSS_BOAGA | keys, **tags)})
    assert np.allclose(plan.corners, CORNERS, rtol=0, atol=1e-4)
    assert plan.system == "EPSG:3003"


@pytest.mark.parametrize(
    ("keys", "system"),
    [({1024: 2, 2048: 4326}, "EPSG:4326"), ({1024: 1, 2048: 4265, 3072: 32767}, None), ({}, None)],
)
def test_a_geotiffs_system_is_never_guessed(keys, system):
    assert read_site_plan({"p.tif": geotiff(keys, **TIED)}).system == system


@pytest.mark.parametrize(("form", "longest"), [("PNG", 6000), ("PNG", 70), ("JPEG", 70)])
def test_a_turned_plan_keeps_its_place_when_it_is_reduced(form, longest, monkeypatch):
    monkeypatch.setattr(pictures, "LONGEST_PX", longest)
    plan = read_site_plan({"p": picture((203, 101), form=form), "p.wld": turned_world_file()})
    size = Image.open(BytesIO(plan.jpeg)).size
    assert max(size) <= longest
    origin, right, below = np.array(plan.corners)
    across, down = red_centre(plan.jpeg)
    mark = origin + across * (right - origin) + down * (below - origin)
    assert mark == pytest.approx([EAST, NORTH], abs=0.01 if longest > 203 else 6)  # A new pixel.


def test_what_is_transparent_becomes_white():
    Image.new("RGBA", (8, 8)).save(file := BytesIO(), "PNG")
    plan = read_site_plan({"p.png": file.getvalue(), "p.pgw": WORLD})
    assert Image.open(BytesIO(plan.jpeg)).getcolors() == [(64, (255, 255, 255))]


def claiming(side):
    """A PNG whose header says that it is this large."""
    png, header = picture(), b"IHDR" + struct.pack(">II5B", side, side, 8, 2, 0, 0, 0)
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


BENT = (0, 0, 0, 0, 0, 0, 200, 0, 0, 400, 0, 0, 0, 100, 0, 0, -200, 0, 200, 100, 0, 480, -200, 0)


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({"p.png": picture()}, "site_plan_not_placed"),
        ({"p.pgw": WORLD}, "site_plan_one_picture"),
        ({"p.png": picture(), "q.png": picture(), "p.pgw": WORLD}, "site_plan_one_picture"),
        ({"p.png": picture(), "q.pgw": WORLD}, "site_plan_other_name"),
        ({"p.png": picture(), "p.pgw": WORLD[:-8]}, "world_file_lines"),
        ({"p.png": picture(), "p.pgw": WORLD.replace(b"-2", b"1e999")}, "world_file_number"),
        ({"p.png": picture(), "p.pgw": WORLD.replace(b"-2", b"0")}, "site_plan_flat"),
        ({"p.pdf": b"%PDF-1.7"}, "site_plan_unreadable"),
        ({"p.png": picture()[:120], "p.pgw": WORLD}, "site_plan_unreadable"),
        ({"p.png": claiming(9000), "p.pgw": WORLD}, "site_plan_too_large"),
        ({"p.png": claiming(90_000), "p.pgw": WORLD}, "site_plan_too_large"),
        ({"p.tif": geotiff(GAUSS_BOAGA, "F", **TIED)}, "site_plan_not_colours"),
        ({"p.tif": geotiff(GAUSS_BOAGA, ties=BENT)}, "site_plan_warped"),
    ],
)
def test_what_cannot_be_placed_is_refused(files, code):
    with pytest.raises(InvalidInput) as refusal:
        read_site_plan(files)
    assert refusal.value.problems[0].code == code
