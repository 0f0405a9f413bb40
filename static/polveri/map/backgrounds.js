// What lies under the drawing: a map service, the applicant's plan, or a grid and the reason why.
import { gridOn } from "./grid.js";
import { part, word } from "./parts.js";

const PATIENCE_MS = 8000;
const REMEMBERED = "polveri-background";

export function offerBackgrounds(map, { services, plan }) {
  const showGrid = gridOn(map);
  const explain = (reason) => {
    part("blank").hidden = !reason;
    part("blank").textContent = reason ? word(reason) : "";
    showGrid(Boolean(reason) || select.value === "grid");
  };
  const layers = new Map();
  const select = part("background");
  const offer = (key, name, layer) => {
    select.add(new Option(name, key));
    layers.set(key, layer);
  };
  if (plan) offer("plan", `${word("plan")}: ${plan.name}`, sitePlanLayer(plan, explain));
  for (const service of services) offer(service.key, service.name, serviceLayer(service, explain));
  offer("grid", word("grid"), L.layerGroup());

  const show = () => {
    for (const layer of layers.values()) layer.remove();
    explain(layers.size === 1 && "noService");
    layers.get(select.value).addTo(map);
  };
  // A choice holds for the other steps of the dossier, until its plan changes.
  const memory = `${REMEMBERED}:${plan?.url}:${plan?.name}`;
  const remembered = attempt(() => sessionStorage.getItem(memory));
  if (layers.has(remembered)) select.value = remembered;
  select.addEventListener("change", () => {
    attempt(() => sessionStorage.setItem(memory, select.value));
    show();
  });
  show();
}

// Storage can be switched off.
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

function sitePlanLayer({ url, bounds }, explain) {
  const layer = L.imageOverlay(url, bounds, { pane: "tilePane" });
  return layer.on("error", () => explain("sitePlanFailed"));
}

function serviceLayer({ key, url, layers }, explain) {
  const format = key === "orthophoto" ? "image/jpeg" : "image/png";
  const layer = L.tileLayer.wms(url, { layers, format, maxZoom: 21, tileSize: 512, opacity: 0.75 });
  let [answered, timer] = [false, 0];
  const report = () => {
    clearTimeout(timer);
    explain(!answered && "unreachable");
  };
  return layer
    .on("loading", () => {
      answered = false;
      clearTimeout(timer);
      timer = setTimeout(report, PATIENCE_MS);
    })
    .on("tileload", () => {
      answered = true;
      report();
    })
    .on("load", report)
    .on("remove", () => clearTimeout(timer));
}
