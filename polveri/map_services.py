"""The web map services that can lie under the map. Their addresses are settings."""

import os
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

_GEOSCOPIO = "https://www502.regione.toscana.it"
_DEFAULTS = {
    "technical": "/ows_ctr/com.rt.wms.RTmap/ows?map=owsctr&layers=rt_ctr.10k",
    "orthophoto": "/ows_ofc/com.rt.wms.RTmap/wms?map=owsofc_rt&layers=rt_ofc.5k23.32bit",
    "cadastre": "/ows_catasto/com.rt.wms.RTmap/ows?map=owscatasto&layers=rt_cat.idcatpart.rt",
}
VARIABLES = {name: f"POLVERI_WMS_{name.upper()}" for name in _DEFAULTS}


class MapService(NamedTuple):
    url: str
    layers: str

    @property
    def origin(self) -> str:
        parts = urlsplit(self.url)
        return f"{parts.scheme}://{parts.netloc}"


def map_services() -> dict[str, MapService]:
    """A variable that is set but empty switches its service off."""
    services = {}
    for name, variable in VARIABLES.items():
        if address := os.environ.get(variable, _GEOSCOPIO + _DEFAULTS[name]).strip():
            services[name] = _service(variable, address)
    return services


def _service(variable: str, address: str) -> MapService:
    parts = urlsplit(address)
    query = parse_qsl(parts.query)
    layers = [value for key, value in query if key.lower() == "layers"]
    if parts.scheme not in ("http", "https") or not parts.hostname or not layers:
        raise SystemExit(f"{variable}: expected https://HOST/PATH?layers=NAME")
    rest = urlencode([(key, value) for key, value in query if key.lower() != "layers"])
    return MapService(parts._replace(query=rest).geturl(), layers[0])
