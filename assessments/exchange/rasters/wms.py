"""Asking a web map service for a picture of some ground, in tiles and within bounds."""

import html
import math
import re
import time
from collections.abc import Callable
from http.client import HTTPException
from itertools import pairwise, product
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import parse_qsl, urlencode, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from PIL import Image

from assessments.exchange.rasters import pictures
from assessments.exchange.rasters.footprint import MERCATOR
from assessments.services.problems import InvalidInput, Problem
from polveri.map_services import MapService

DOTS_PER_INCH = 200
TILE_PX = 2048  # The most that MapServer gives by default.
SILENCE_S, WHOLE_S = 30.0, 240.0
TILE_BYTES = 20 * 1024 * 1024
_REFUSAL = re.compile(r"<(?:\w+:)?(?:ServiceException|ExceptionText)(?:\s[^>]*)?>(.*?)</", re.S)


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *arguments: Any) -> None:
        return None


class Client:
    """Only the configured address is ever asked. All its requests share one time limit."""

    def __init__(self, service: MapService) -> None:
        self._service, self._address = service, urlsplit(service.url)
        self._deadline = time.monotonic() + WHOLE_S
        self.host = self._address.hostname or ""

    def picture(
        self, box: list[float], size: tuple[int, int], progress: Callable[[float], None]
    ) -> Image.Image:
        """`box` is west, south, east and north in Web Mercator. `progress` gets a fraction."""
        west, south, east, north = box
        across, down = (east - west) / size[0], (north - south) / size[1]
        tiles = list(product(*map(_spans, size)))
        whole = Image.new("RGB", size)
        for done, ((left, right), (top, bottom)) in enumerate(tiles, start=1):
            part = [west + left * across, north - bottom * down]
            part += [west + right * across, north - top * down]
            whole.paste(self._tile(part, (right - left, bottom - top)), (left, top))
            progress(done / len(tiles))
        return whole

    def problem(self, code: str, **params: object) -> InvalidInput:
        return InvalidInput(Problem((), code, {"host": self.host, **params}))

    def _tile(self, box: list[float], size: tuple[int, int]) -> Image.Image:
        content = self._get(self._url(box, size))
        self._check_refusal(content)
        try:
            with pictures.opened(content) as tile:
                if tile.size == size:
                    return pictures.on_white(tile)
        except InvalidInput:
            pass
        raise self.problem("wms_no_picture")

    def _url(self, box: list[float], size: tuple[int, int]) -> str:
        asked = {
            "SERVICE": "WMS",
            "VERSION": "1.1.1",
            "REQUEST": "GetMap",
            "LAYERS": self._service.layers,
            "STYLES": "",
            "SRS": MERCATOR,
            "BBOX": ",".join(f"{each:.3f}" for each in box),
            "WIDTH": size[0],
            "HEIGHT": size[1],
            "FORMAT": "image/png",
            # The printer's resolution, as QGIS Server, MapServer and GeoServer each want it.
            "DPI": DOTS_PER_INCH,
            "MAP_RESOLUTION": DOTS_PER_INCH,
            "FORMAT_OPTIONS": f"dpi:{DOTS_PER_INCH}",
        }
        own = [pair for pair in parse_qsl(self._address.query) if pair[0].upper() not in asked]
        return self._address._replace(query=urlencode([*own, *asked.items()])).geturl()

    def _get(self, url: str) -> bytes:
        request = Request(url, headers={"User-Agent": "Polveri"})  # noqa: S310
        try:
            try:
                with build_opener(_NoRedirects).open(request, timeout=SILENCE_S) as response:
                    return self._read(response)
            except HTTPError as error:
                with error:
                    if 300 <= error.code < 400:
                        raise self.problem("wms_moved") from None
                    self._check_refusal(self._read(error))
                raise self.problem("wms_status", status=error.code) from None
        except (OSError, HTTPException) as error:
            cause = error.reason if isinstance(error, URLError) else error
            code = "wms_slow" if isinstance(cause, TimeoutError) else "wms_unreachable"
            raise self.problem(code) from error

    def _read(self, response: Any) -> bytes:
        content = bytearray()
        while chunk := response.read1(65536):
            content += chunk
            if time.monotonic() > self._deadline:
                raise TimeoutError
            if len(content) > TILE_BYTES:
                raise self.problem("wms_no_picture")
        return bytes(content)

    def _check_refusal(self, content: bytes) -> None:
        """The XML is searched, not parsed: it comes from outside, and only its words matter."""
        if found := _REFUSAL.search(content[:5000].decode(errors="replace")):
            words = html.unescape(re.sub(r"<!\[CDATA\[|\]\]>", "", found[1]))
            reason = re.sub(r"^ms\w+\(\): (WMS server error\. )?", "", " ".join(words.split()))
            raise self.problem("wms_refused", reason=reason)


def _spans(pixels: int) -> list[tuple[int, int]]:
    count = math.ceil(pixels / TILE_PX)
    return list(pairwise(pixels * n // count for n in range(count + 1)))
