// Draws what the server computed: bands, areas, and each receptor with what it sees.
import { label, thinLabels } from "./labels.js";
import { element, keyOf, part, word } from "./parts.js";
import { pathOf, placeOf } from "./shapes.js";

const LABELLED_AT_MOST = 40; // With more items than this, only the selected one has labels.
const inert = { interactive: false };

// Returns the layer of each drawn item, by its key.
export function drawScene(group, scene, selected, select) {
  const drawn = scene.items.filter((item) => item.geometry);
  const layers = new Map();
  group.clearLayers();
  for (const band of scene.bands) drawBand(group, band);
  for (const item of drawn) {
    const isSelected = keyOf(item) === selected;
    const draw = { areas: drawArea, receptors: drawReceptor, stacks: drawStack }[item.list];
    const layer = draw(group, item, isSelected, isSelected || drawn.length <= LABELLED_AT_MOST);
    layer.on("click", () => select(keyOf(item)));
    layer.on("keypress", ({ originalEvent }) => {
      if (!["Enter", " "].includes(originalEvent.key)) return;
      originalEvent.preventDefault();
      select(keyOf(item));
    });
    layer.getElement().dataset.key = keyOf(item);
    layers.set(keyOf(item), layer);
  }
  thinLabels();
  return layers;
}

export function completeLegend({ verdicts }) {
  for (const { code, sign, name } of verdicts) {
    const entry = element("li", "", name);
    entry.prepend(Object.assign(element("span", `map-receptor ${code}`, sign), { ariaHidden: "true" }));
    part("legend").append(entry);
  }
}

export const receptorIcon = (className, sign) => L.divIcon({ className: `map-receptor ${className}`, iconSize: [26, 26], html: element("span", "", sign) });

function drawBand(group, band) {
  const outline = pathOf(band.geometry, { ...inert, className: "map-band" }).addTo(group);
  const top = outline.getLatLngs().flat(2).reduce((best, point) => (point.lat > best.lat ? point : best));
  label(group, top, band.label, "of-band");
}

function drawArea(group, area, isSelected, isLabelled) {
  const isLine = area.geometry.type === "LineString";
  const className = ["map-area", isLine && "line", !area.emits && "idle", area.is_foreign && "foreign", isSelected && "selected"].filter(Boolean).join(" ");
  const shape = pathOf(area.geometry, { className, bubblingMouseEvents: false }).addTo(group);
  for (const [index, piece] of area.parts.entries()) {
    if (!isLine) pathOf(piece, { ...inert, className: "map-part" }).addTo(group);
    else if (index) L.circleMarker(pathOf(piece).getLatLngs()[0], { ...inert, className: "map-cut", radius: 3 }).addTo(group);
  }
  if (isLabelled) label(group, shape.getCenter(), area.name, isLine ? "of-line" : "of-area");
  return shape;
}

function drawStack(group, stack, isSelected, isLabelled) {
  const place = placeOf(stack.geometry);
  if (isLabelled) label(group, place, `[${stack.id}] ${stack.name}`, "of-receptor");
  const icon = receptorIcon(`stack${isSelected ? " selected" : ""}`, "");
  const marker = L.marker(place, { icon, keyboard: true, autoPan: true, title: `${word("stack")}: ${stack.name}` }).addTo(group);
  marker.getElement().ariaLabel = marker.options.title;
  return marker;
}

function drawReceptor(group, receptor, isSelected, isLabelled) {
  const place = placeOf(receptor.geometry);
  const { code = "", sign = "·", name = word("noVerdict") } = receptor.verdict ?? {};
  for (const sector of receptor.sectors) {
    pathOf(sector, { ...inert, className: `map-sector ${code}${isSelected ? " selected" : ""}` }).addTo(group).bringToBack();
  }
  for (const sight of isSelected ? receptor.sights : receptor.sights.slice(0, 1)) {
    const nearest = placeOf(sight.point);
    const line = L.polyline([place, nearest], { ...inert, className: "map-sight" }).addTo(group);
    L.circleMarker(nearest, { ...inert, className: "map-nearest", radius: 3 }).addTo(group);
    if (isSelected) label(group, line.getBounds().getCenter(), sight.label, "of-sight");
  }
  const figures = [receptor.sights[0]?.label, receptor.angle].filter(Boolean).join(" · ");
  if (isLabelled) label(group, place, `${receptor.name}\n${figures}`.trim(), "of-receptor");
  const icon = receptorIcon(`${code}${isSelected ? " selected" : ""}`, sign);
  const marker = L.marker(place, { icon, keyboard: true, autoPan: true, title: `${receptor.name}: ${name}` }).addTo(group);
  marker.getElement().ariaLabel = marker.options.title;
  return marker;
}
