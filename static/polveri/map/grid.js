// A coordinate grid in the dossier's own system. The server knows where its lines run.
import { ask, element, root } from "./parts.js";

// Returns a function that switches the grid on or off.
export function gridOn(map) {
  const lines = L.layerGroup().addTo(map);
  map.createPane("grid").style.zIndex = 250;
  let [isOn, asked] = [false, 0];

  async function draw() {
    const turn = ++asked;
    if (!isOn || !root.dataset.grid) return lines.clearLayers();
    const view = map.getBounds();
    const { status, body } = await ask(`${root.dataset.grid}?view=${view.toBBoxString()}`);
    if (turn !== asked) return;
    lines.clearLayers();
    for (const { axis, label, points } of status === 200 ? body.lines : []) {
      const line = L.GeoJSON.coordsToLatLngs(points);
      const icon = L.divIcon({ className: `map-tick axis-${axis}`, iconSize: [0, 0], html: element("span", "", label) });
      L.polyline(line, { className: "map-grid", pane: "grid", interactive: false }).addTo(lines);
      L.marker(atEdge(line, axis, view), { icon, pane: "grid", interactive: false }).addTo(lines);
    }
  }

  map.on("moveend", draw);
  return (wanted) => {
    if (wanted === isOn) return;
    isOn = wanted;
    draw();
  };
}

// Where a line of eastings meets the bottom of the view, or one of northings its right side.
function atEdge(line, axis, view) {
  const [first, last] = [line[0], line.at(-1)];
  const share = axis ? (view.getEast() - first.lng) / (last.lng - first.lng) : (view.getSouth() - first.lat) / (last.lat - first.lat);
  return [first.lat + share * (last.lat - first.lat), first.lng + share * (last.lng - first.lng)];
}
