// Drawing a new shape, for a new item or for one that has none.
import { keyOf, part, root, say, word } from "./parts.js";
import { geometryOf } from "./shapes.js";

const NEAR_PX = 12;
const LEAST_ZOOM = 14; // Further out a pixel is over 7 m, and the whole site a few of them.
const icon = L.divIcon({ className: "map-handle", iconSize: [14, 14] });

// Leaflet.draw's own reading of mouse and touch drops quick clicks and doubles taps. Here a vertex
// is added on the map's click, which Leaflet tells from a pan on every device.
const byClicks = { _onMouseDown() {}, _onMouseUp() {}, _onTouch() {} };
const PENS = { Polygon: L.Draw.Polygon.extend(byClicks), LineString: L.Draw.Polyline.extend(byClicks) };

function translateLeafletDraw() {
  const { polygon, polyline } = L.drawLocal.draw.handlers;
  const first = { start: word("firstPoint"), cont: word("nextPoint") };
  polygon.tooltip = { ...first, end: word("closeOutline") };
  polyline.tooltip = { ...first, end: word("endLine") };
  polyline.error = word("tooFew");
  L.drawLocal.format = { numeric: { delimiters: { thousands: " ", decimal: document.documentElement.lang === "it" ? "," : "." } } };
}

// `items` gives the scene's items. `done` takes the item that a shape is for, and the shape.
export function offerSketching(map, { items, started, done }) {
  translateLeafletDraw();
  let sketch = null;

  function start(button) {
    const kind = button.dataset.draw;
    const list = button.dataset.list ?? (kind === "Point" ? "receptors" : "areas");
    const undrawn = items().filter((item) => item.list === list && !item.geometry);
    const likely = undrawn.find((item) => Boolean(item.is_road) === (kind === "LineString"));
    const options = undrawn.map((item) => new Option(`[${item.id}] ${item.name}`, keyOf(item), false, item === likely));
    // A stack is made by its form, which has what it cannot do without.
    part("target").replaceChildren(...(list === "stacks" ? [] : [new Option(word(`new${kind}`), "")]), ...options);
    const pen = PENS[kind] && new PENS[kind](map, { icon, showLength: true, shapeOptions: { className: "map-area sketched line" } });
    sketch = { button, kind, list, undrawn, pen, points: [] };
    started();
    showBar();
    pen?.enable();
    part("canvas").focus({ preventScroll: true });
    instruct();
  }

  function instruct() {
    if (sketch) say(word(map.getZoom() < LEAST_ZOOM ? "tooFar" : sketch.list === "stacks" ? "startStack" : `start${sketch.kind}`));
  }

  function showBar() {
    root.classList.toggle("drawing", Boolean(sketch));
    part("tools").inert = Boolean(sketch);
    part("sketch").inert = !sketch;
    if (!sketch) return;
    part("finish").hidden = part("back").hidden = !sketch.pen;
    part("finish").disabled = sketch.points.length < (sketch.kind === "Polygon" ? 3 : 2);
    part("back").disabled = sketch.points.length < 2;
  }

  function stop() {
    if (!sketch) return;
    const { pen, button } = sketch;
    sketch = null;
    pen?.disable();
    showBar();
    say("");
    button.focus({ preventScroll: true });
  }

  function finish(layer) {
    const item = sketch.undrawn.find((each) => keyOf(each) === part("target").value) ?? { list: sketch.list };
    stop();
    done(item, geometryOf(layer));
  }

  map.on("click", ({ latlng, containerPoint }) => {
    if (!sketch) return;
    if (!sketch.pen) return finish(L.marker(latlng));
    const ends = [sketch.points.at(-1), sketch.kind === "Polygon" && sketch.points[0]].filter(Boolean);
    const isAtEnd = ends.some((end) => map.latLngToContainerPoint(end).distanceTo(containerPoint) < NEAR_PX);
    if (isAtEnd) sketch.pen.completeShape();
    else sketch.pen.addVertex(latlng);
  });
  map.on(L.Draw.Event.DRAWVERTEX, ({ layers }) => {
    sketch.points = layers.getLayers().map((marker) => marker.getLatLng());
    showBar();
  });
  map.on("zoomend", instruct);
  map.on(L.Draw.Event.CREATED, ({ layer }) => finish(layer));
  root.addEventListener("keyup", ({ key }) => key === "Escape" && stop());
  for (const button of root.querySelectorAll("[data-draw]")) button.addEventListener("click", () => start(button));
  part("finish").addEventListener("click", () => sketch.pen.completeShape());
  part("back").addEventListener("click", () => sketch.pen.deleteLastVertex());
  part("cancel").addEventListener("click", stop);
}
