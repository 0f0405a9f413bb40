// The Leaflet map itself: its controls, where it looks, and how large it is.
import { thinLabels } from "./labels.js";
import { ask, element, part, root, word } from "./parts.js";
import { pathOf, placeOf } from "./shapes.js";

const SITE_ZOOM = 17; // About 1:3000.

export function createMap() {
  // Labels and handles are no stops for the keyboard. Receptors ask to be.
  L.Marker.mergeOptions({ keyboard: false });
  const map = L.map(part("canvas"), {
    maxZoom: 21,
    minZoom: 6,
    zoomSnap: 0.25,
    zoomControl: false,
    scrollWheelZoom: false,
    doubleClickZoom: !root.dataset.save,
    touchExtend: false, // Leaflet.draw would take the start of every pan for a new vertex.
  });
  map.attributionControl.setPrefix("Leaflet");
  L.control.zoom({ zoomInTitle: word("zoomIn"), zoomOutTitle: word("zoomOut") }).addTo(map);
  L.control.scale({ imperial: false, position: "topright" }).addTo(map);
  // The wheel scrolls the page, until the map is clicked.
  map.on("mousedown", () => map.scrollWheelZoom.enable());
  part("canvas").addEventListener("mouseleave", () => root.classList.contains("enlarged") || map.scrollWheelZoom.disable());
  new ResizeObserver(() => map.invalidateSize({ pan: false })).observe(part("canvas"));
  map.on("zoomend", thinLabels);
  offerEnlarging(map);
  offerGoing(map);
  return map;
}

export function showSite(map, scene) {
  const bounds = L.latLngBounds([]);
  for (const { geometry } of [...scene.items, ...scene.bands]) {
    if (geometry) bounds.extend(geometry.type === "Point" ? placeOf(geometry) : pathOf(geometry).getBounds());
  }
  const options = { animate: false, maxZoom: SITE_ZOOM + 1 };
  if (bounds.isValid()) map.fitBounds(bounds, { ...options, padding: [30, 30] });
  else if (scene.plan || scene.services.length) map.fitBounds(scene.plan?.bounds ?? scene.home, options);
  else map.setView(L.latLngBounds(scene.home).getCenter(), SITE_ZOOM, options); // There is nothing to search.
}

export function addFitButton(map, action) {
  const button = Object.assign(element("button", "map-fit"), { type: "button", title: word("fit"), onclick: action });
  const bar = element("div", "leaflet-bar");
  bar.append(button);
  L.DomEvent.disableClickPropagation(bar);
  Object.assign(L.control({ position: "topleft" }), { onAdd: () => bar }).addTo(map);
}

function offerEnlarging(map) {
  const enlarge = (isLarge) => {
    const [centre, { y: height }] = [map.getCenter(), map.getSize()];
    root.classList.toggle("enlarged", isLarge);
    part("enlarge").textContent = word(isLarge ? "shrink" : "enlarge");
    map.scrollWheelZoom[isLarge ? "enable" : "disable"]();
    map.invalidateSize({ pan: false });
    map.setView(centre, map.getScaleZoom(map.getSize().y / height), { animate: false });
    if (!isLarge) part("enlarge").scrollIntoView({ block: "nearest" });
  };
  const isLarge = () => root.classList.contains("enlarged");
  part("enlarge").addEventListener("click", () => enlarge(!isLarge()));
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && isLarge() && !root.classList.contains("drawing")) enlarge(false);
  });
  document.addEventListener("focusin", ({ target }) => isLarge() && !root.contains(target) && enlarge(false));
}

function offerGoing(map) {
  const mark = L.circleMarker([0, 0], { className: "map-place", radius: 7, interactive: false });
  part("go")?.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { status, body } = await ask(`${root.dataset.place}?${new URLSearchParams(new FormData(event.target))}`);
    part("go-error").textContent = status === 200 ? "" : (body?.message ?? word("notLoaded"));
    if (status !== 200) return;
    map.setView(placeOf(body), Math.max(map.getZoom(), SITE_ZOOM), { animate: false });
    mark.setLatLng(placeOf(body)).addTo(map);
    part("canvas").scrollIntoView({ block: "nearest" });
  });
}
