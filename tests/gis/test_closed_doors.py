"""Files that name another file or an address. Neither is ever opened."""

import json
import os
import sqlite3
import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import pyogrio
import pytest

from assessments.exchange.gis import gdal
from assessments.exchange.gis.crs import system_in_wkt
from assessments.exchange.gis.reading import read_files
from assessments.services.problems import InvalidInput
from tests.support import gis_samples as samples
from tests.support.gis_samples import fault_of, feature, geojson, kml, zipped

POINT = geojson(feature("Point", [11.25, 43.77]), crs=None)
VRT = (
    '<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{}</SrcDataSource>'
    "</OGRVRTLayer></OGRVRTDataSource>"
)


@pytest.fixture
def server():
    """On loopback. It lists the requests that reach it."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.requests.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}/other"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def other(tmp_path):
    """A file on the server that is not the user's."""
    (path := tmp_path / "other.geojson").write_bytes(POINT)
    return path


def test_a_link_to_a_system_is_not_followed(server, monkeypatch):
    link = {"crs": {"type": "link", "properties": {"href": server.url, "type": "proj4"}}}
    content = json.dumps(link | json.loads(POINT)).encode()
    assert read_files({"a.geojson": content}).datasets[0].system is None
    assert server.requests == []
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with suppress(pyogrio.errors.DataSourceError, RuntimeWarning):
        pyogrio.read_info(content)
    assert server.requests, "GDAL alone does follow it, and the server does notice."


def test_gdals_formats_that_name_a_source_are_refused(server, other):
    pipeline = {"type": "gdal_streamed_alg", "command_line": f"gdal vector pipeline read {other}"}
    for content in (
        VRT.format(other),
        VRT.format(f"/vsicurl/{server.url}"),
        f"<OGRWFSDataSource><URL>{server.url}</URL></OGRWFSDataSource>",
        f'<FeatureCollection xsi:schemaLocation="x {server.url}.xsd"/>',
        json.dumps(pipeline),
    ):
        for name in ("a.geojson", "a.kml", "a.gpkg", "a.dxf", "a.shp"):
            code = fault_of("a.zip", zipped({name: content}))[0]
            assert code in ("gis_unknown_format", "gis_not_geojson", "gis_damaged")
    assert server.requests == []


def test_the_child_has_no_driver_for_a_file_that_slips_through(other, tmp_path):
    (disguised := tmp_path / "a.dxf").write_text(VRT.format(other))
    assert pyogrio.read_info(disguised)["features"] == 1
    with pytest.raises(InvalidInput, match="gis_damaged"):
        gdal.read_tables("DXF", {"a": {".dxf": disguised.read_bytes()}})


def test_a_child_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(gdal, "_LIMITS", gdal._LIMITS._replace(clock_seconds=0))
    assert fault_of("a", samples.dxf(samples.entity("POINT", [1, 2]))) == ("gis_too_complex", "a")


def test_kml_loads_no_link_and_no_entity(server, other):
    link = f"<NetworkLink><Link><href>{server.url}</href></Link></NetworkLink>"
    assert fault_of("a", kml(link, f'<!DOCTYPE kml SYSTEM "{server.url}">')) == (
        "gis_only_references",
    )
    for source in (f'SYSTEM "{other.as_uri()}"', f'SYSTEM "{server.url}"', '"ha"'):
        content = kml("<name>&e;</name>", f"<!DOCTYPE kml [<!ENTITY e {source}>]>")
        assert fault_of("a", content) == ("gis_xml_entities", "a", "line", 2)
    assert server.requests == []


def test_a_drawings_external_reference_is_not_loaded(tmp_path):
    (path := tmp_path / "other.dxf").write_bytes(samples.dxf(samples.entity("POINT", [1, 2])))
    reference = samples.entity("BLOCK", (2, "X"), (70, 4), (1, path)) + samples.entity("ENDBLK")
    content = samples.dxf(samples.entity("INSERT", (2, "X"), [0, 0]), blocks=[reference])
    assert fault_of("a", content) == ("gis_only_references",)


def test_a_geopackages_views_and_virtual_tables_are_not_read(server, other, tmp_path):
    samples.write_layer(path := tmp_path / "a.gpkg", {"Casa": "POINT (1 2)"}, layer="case_")
    with closing(sqlite3.connect(path)) as database:
        database.executescript(f"""
            CREATE VIEW seen AS SELECT geom, ogr_datasource_load_layers('{server.url}') FROM case_;
            INSERT INTO gpkg_geometry_columns VALUES
                ('seen', 'geom', 'POINT', 3003, 0, 0), ('linked', 'geom', 'POINT', 3003, 0, 0);
            PRAGMA writable_schema = ON;
            INSERT INTO sqlite_master VALUES ('table', 'linked', 'linked', 0,
                'CREATE VIRTUAL TABLE linked USING VirtualOGR(''{other}'')');
        """)
    survey = read_files({"a.gpkg": path.read_bytes()})
    assert ([each.name for each in survey.datasets], survey.omitted) == (["case_"], {"view": 2})
    assert server.requests == []


def test_a_prj_opens_no_file(tmp_path):
    """Opening a pipe waits for its other end, and lets that end open at once."""
    os.mkfifo(pipe := tmp_path / "pipe")
    wkt = f'{samples.GAUSS_BOAGA_ESRI[:-1]},EXTENSION["PROJ4","+init={pipe}:1 +nadgrids={pipe}"]]'
    reader = threading.Thread(target=system_in_wkt, args=[wkt])
    reader.start()
    while reader.is_alive():
        with pytest.raises(OSError, match=r"No such device|not configured"):
            os.close(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK))
        reader.join(0.01)


def test_a_name_in_a_zip_is_never_a_path(tmp_path):
    shapes = samples.shapefile({"Casa": "POINT (1 2)"}, kind="Point")[".shp"]
    survey = read_files({"a.zip": zipped({f"../..{tmp_path}/a.shp": shapes})})
    assert len(survey.datasets[0].shapes) == 1
    assert list(tmp_path.iterdir()) == []
