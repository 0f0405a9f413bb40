import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from urllib.parse import parse_qsl, urlsplit

import pytest
from PIL import Image, ImageDraw

from polveri.map_services import MapService
from tests.support.map_sites import LAT, LON, RED, mercator


def a_map(asked):
    """Grey, with a red disc on the check point."""
    west, south, east, north = map(float, asked["BBOX"].split(","))
    image = Image.new("RGB", (int(asked["WIDTH"]), int(asked["HEIGHT"])), "silver")
    x, y = mercator(LON, LAT)
    centre = (x - west) / (east - west) * image.width, (north - y) / (north - south) * image.height
    ImageDraw.Draw(image).circle(centre, 20, RED)
    image.save(file := BytesIO(), "PNG", compress_level=1)
    return 200, {}, file.getvalue()


class StandIn(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(dict(parse_qsl(urlsplit(self.path).query)))
        status, headers, body = self.server.answer(self.server.asked[-1])
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def wms(settings, monkeypatch):
    """A map service on loopback, set as the orthophoto's. Its `answer` can be replaced."""
    monkeypatch.setattr("assessments.exchange.rasters.wms.TILE_PX", 1000)  # Even A4 takes four.
    with HTTPServer(("127.0.0.1", 0), StandIn) as server:
        server.asked, server.answer = [], a_map
        server.url = f"http://127.0.0.1:{server.server_port}/wms?map=prova"
        settings.MAP_SERVICES = {"orthophoto": MapService(server.url, "foto")}
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
