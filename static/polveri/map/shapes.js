// Between GeoJSON and Leaflet's layers. A vertex that is not moved keeps its very numbers, by which
// the server knows it.
const DEPTHS = { Point: 0, LineString: 0, Polygon: 1, MultiPolygon: 2 };

export const placeOf = ({ coordinates: [lng, lat] }) => L.latLng(lat, lng);

export function pathOf({ type, coordinates }, options) {
  const points = L.GeoJSON.coordsToLatLngs(coordinates, DEPTHS[type]);
  return type === "LineString" ? L.polyline(points, options) : L.polygon(points, options);
}

export function geometryOf(layer) {
  const position = ({ lng, lat }) => [lng, lat];
  if (layer instanceof L.Marker) return { type: "Point", coordinates: position(layer.getLatLng()) };
  if (!(layer instanceof L.Polygon)) return { type: "LineString", coordinates: layer.getLatLngs().map(position) };
  return { type: "Polygon", coordinates: layer.getLatLngs().map((ring) => [...ring, ring[0]].map(position)) };
}
