// Names and figures on the map. Of two that would overlap, the lesser waits for a closer zoom.
import { element, root } from "./parts.js";

const BY_WEIGHT = [".of-receptor", ".of-sight", ".of-area, .of-line", ".of-band"];

export function label(group, place, text, kind) {
  const icon = L.divIcon({ className: `map-label ${kind}`, iconSize: [0, 0], html: element("span", "", text) });
  L.marker(place, { icon, pane: "shadowPane", interactive: false }).addTo(group);
}

export function thinLabels() {
  const spans = BY_WEIGHT.flatMap((kind) => [...root.querySelectorAll(`:is(${kind}) > span`)]);
  const boxes = spans.map((span) => span.getBoundingClientRect());
  // Half hidden by a receptor's sign, 263 m would read as 63 m.
  const shown = [...root.querySelectorAll(".map-canvas .map-receptor")].map((sign) => sign.getBoundingClientRect());
  spans.forEach((span, index) => {
    const box = boxes[index];
    const isCovered = shown.some((other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom);
    span.classList.toggle("invisible", isCovered);
    if (!isCovered) shown.push(box);
  });
}
