// Moving a receptor, and the vertices of an outline or a line.
import { geometryOf } from "./shapes.js";

const HANDLES_AT_MOST = 500;
const METRES_A_DEGREE = 111_200;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const side = matchMedia("(pointer: coarse)").matches ? 20 : 12;
const icon = L.divIcon({ className: "map-handle", iconSize: [side, side] });
L.Polyline._flat = L.LineUtil.isFlat; // Leaflet.draw calls it by its old name, which logs a warning.

// `changed` takes the new geometry. Returns the name of the hint that applies.
export function makeEditable(layer, changed) {
  const report = () => changed(geometryOf(layer));
  if (layer instanceof L.Marker) {
    layer.dragging.enable();
    layer.on("dragend", report);
    moveByArrows(layer, report);
    return "editPoint";
  }
  // One editor for each ring: Leaflet.draw's own would give the holes no handles.
  const rings = layer instanceof L.Polygon ? layer.getLatLngs() : [layer.getLatLngs()];
  if (rings.flat().length > HANDLES_AT_MOST) return "tooMany";
  for (const ring of rings) {
    const editor = new L.Edit.PolyVerticesEdit(layer, ring, { icon });
    editor.enable();
    layer.on("remove", () => editor.disable());
  }
  layer.on("edit", report);
  return "editShape";
}

function moveByArrows(marker, report) {
  marker.on("keydown", ({ originalEvent: event }) => {
    if (!ARROWS[event.key]) return;
    L.DomEvent.stop(event);
    const [east, north] = ARROWS[event.key].map((step) => (step * (event.shiftKey ? 10 : 1)) / METRES_A_DEGREE);
    const { lat, lng } = marker.getLatLng();
    marker.setLatLng([lat + north, lng + east / Math.cos((lat * Math.PI) / 180)]);
  });
  marker.on("keyup", ({ originalEvent }) => ARROWS[originalEvent.key] && report());
}
