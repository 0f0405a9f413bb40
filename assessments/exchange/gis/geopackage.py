"""GeoPackages: each layer has its own system."""

from assessments.exchange.gis.collecting import Collector
from assessments.exchange.gis.crs import name_in_wkt, system_in_name, system_in_wkt
from assessments.exchange.gis.gdal import read_tables


def read_geopackages(files: dict[str, bytes], collector: Collector) -> None:
    sources = {name: {".gpkg": content} for name, content in files.items()}
    for name, tables in read_tables("GPKG", sources).items():
        for table in tables:
            if table["features"] is None:
                collector.omitted["view"] += 1
                continue
            layer, wkt = table["name"], table["wkt"]
            system = system_in_name(table["code"]) or system_in_wkt(wkt)
            collector.open(layer, system, name_in_wkt(wkt))
            for number, (geometry, attributes) in enumerate(table["features"], start=1):
                collector.add((f"{name}, {layer}", "feature", number), layer, geometry, attributes)
