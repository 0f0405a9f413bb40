"""Small GIS and CAD files, written as their programs write them."""

import json
import zipfile
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pyogrio
import pytest
import shapely

from assessments.exchange.gis.reading import read_files
from assessments.services.problems import InvalidInput

X, Y = 1657000, 4843000  # In EPSG:3003, by the site of the case `drawn-site`.
GAUSS_BOAGA_ESRI = (
    'PROJCS["Monte_Mario_Italy_1",GEOGCS["GCS_Monte_Mario",DATUM["D_Monte_Mario",'
    'SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],'
    'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],'
    'PARAMETER["False_Easting",1500000.0],PARAMETER["False_Northing",0.0],'
    'PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],'
    'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]'
)


def at(*offsets):
    return [[X + x, Y + y] for x, y in offsets]


def box(x, y, width, height):
    return at((x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y))


def feature(kind, coordinates, /, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features, crs="urn:ogc:def:crs:EPSG::3003"):
    member = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **member, "features": features}).encode()


def kml(body, prolog=""):
    root = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n{body}\n</Document></kml>'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{prolog}{root}'.encode()


def entity(kind, *groups, layer="0"):
    """A group is a code with its value, or a position."""
    pairs = [(0, kind), (8, layer)]
    for group in groups:
        pairs += [(10, group[0]), (20, group[1])] if isinstance(group, list) else [group]
    return "".join(f"{code:>3}\r\n{value}\r\n" for code, value in pairs)


def polyline(positions, *, closed=False, layer="0"):
    return entity("LWPOLYLINE", (90, len(positions)), (70, int(closed)), *positions, layer=layer)


def block(name, *members, flags=0):
    return entity("BLOCK", (2, name), (70, flags), [0, 0]) + "".join(members) + entity("ENDBLK")


def dxf(*entities, blocks=(), encoding="utf-8"):
    sections = {
        "HEADER": "  9\r\n$DWGCODEPAGE\r\n  3\r\nANSI_1252\r\n",
        "BLOCKS": "".join(blocks),
        "ENTITIES": "".join(entities),
    }
    parts = (
        f"  0\r\nSECTION\r\n  2\r\n{n}\r\n{body}  0\r\nENDSEC\r\n" for n, body in sections.items()
    )
    return f"{''.join(parts)}  0\r\nEOF\r\n".encode(encoding)


def write_layer(path, shapes, *, crs="EPSG:3003", kind="Unknown", **options):
    """`shapes` gives each name its WKT or WKB."""
    wkbs = [s if isinstance(s, bytes) else shapely.from_wkt(s).wkb for s in shapes.values()]
    columns = [np.array(list(shapes), dtype=object)]
    wkbs = np.array(wkbs, dtype=object)
    pyogrio.raw.write(path, wkbs, columns, ["NOME"], crs=crs, geometry_type=kind, **options)


def shapefile(shapes, **options):
    """Its parts, by extension."""
    with TemporaryDirectory() as folder:
        write_layer(Path(folder, "a.shp"), shapes, **options)
        return {path.suffix: path.read_bytes() for path in Path(folder).iterdir()}


def zipped(files):
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in files.items():
            archive.writestr(name, member)
    return content.getvalue()


def shapes_in(name, content):
    return [shape for dataset in read_files({name: content}).datasets for shape in dataset.shapes]


def fault_of(name, content):
    """The code of the refusal, then its place."""
    with pytest.raises(InvalidInput) as error:
        read_files({name: content})
    return error.value.problems[0].code, *error.value.problems[0].path
