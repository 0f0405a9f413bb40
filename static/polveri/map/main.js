// The map of steps 3, 9 and 11. With no address to save to, it only shows.
import { offerBackgrounds } from "./backgrounds.js";
import { showCard, watchCard } from "./card.js";
import { makeEditable } from "./handles.js";
import { refreshPage } from "./page.js";
import { ask, keyOf, part, root, say, word } from "./parts.js";
import { Saver } from "./saving.js";
import { completeLegend, drawScene, receptorIcon } from "./scene.js";
import { pathOf, placeOf } from "./shapes.js";
import { offerSketching } from "./sketch.js";
import { addFitButton, createMap, showSite } from "./view.js";

const map = createMap();
const group = L.layerGroup().addTo(map);
const saver = root.dataset.save && new Saver(settled);
let scene = null;
let selected = null;
let [asked, isLoading, isHeld, isBehind] = [0, false, false, false];

const selectedItem = () => scene.items.find((item) => item.geometry && keyOf(item) === selected);

async function load() {
  const turn = ++asked;
  isLoading = true;
  const { status, body } = await ask(root.dataset.scene);
  if (turn !== asked) return false;
  isLoading = false;
  if (status !== 200) {
    if (!saver?.refused) say(word("notLoaded"));
    return false;
  }
  // A change made meanwhile brings its own, later scene.
  if (saver?.waiting) return false;
  scene = body;
  saver?.caughtUp();
  return true;
}

async function settled(key) {
  if (key) selected = key;
  await Promise.all([load().then(render), refreshPage()]);
}

function select(key) {
  if (key === selected) return;
  selected = key;
  render();
}

function render() {
  // Drawing the scene anew would take a handle from under the pointer, or undo a change on its way.
  isBehind = isHeld || isLoading || saver?.waiting > 0;
  if (isBehind) return;
  const focused = document.activeElement.dataset.key;
  const layers = drawScene(group, scene, selected, select);
  part("stack-key").hidden = !scene.items.some((item) => item.list === "stacks");
  showCard(selectedItem());
  if (saver) offerEditing(layers);
  layers.get(focused)?.getElement().focus({ preventScroll: true });
}

// While a change stands refused, it alone can be edited: it is corrected, or discarded.
function offerEditing(layers) {
  const { refused } = saver;
  for (const button of root.querySelectorAll("[data-draw]")) button.disabled = Boolean(refused);
  part("place-stack").hidden = !scene.items.some((item) => item.list === "stacks" && !item.geometry);
  part("card").inert = Boolean(refused?.fields.geometry);
  if (refused?.fields.geometry) {
    makeEditable(drawUnsaved(refused.fields.geometry, "refused"), (geometry) => saver.save(refused.item, { geometry }));
  }
  if (refused && "name" in refused.fields) part("name").value = refused.fields.name;
  for (const item of refused ? [] : scene.items) {
    const key = keyOf(item);
    if (!item.geometry || (item.list === "areas" && key !== selected)) continue;
    const hint = makeEditable(layers.get(key), (geometry) => saver.save(item, { geometry }));
    if (key === selected) part("hint").textContent = word(item.list === "stacks" ? "editStack" : hint);
  }
}

function drawUnsaved(geometry, state) {
  if (geometry.type === "Point") return L.marker(placeOf(geometry), { icon: receptorIcon(state, "·"), zIndexOffset: 500 }).addTo(group);
  const className = `map-area ${state}${geometry.type === "LineString" ? " line" : ""}`;
  return pathOf(geometry, { className, interactive: false }).addTo(group);
}

function waitWhileHeld() {
  const release = () => setTimeout(() => {
    isHeld = false;
    if (isBehind) render();
  }, 50); // The end of a drag, and a click, come after the pointer is up.
  const hold = () => (isHeld = true);
  part("canvas").addEventListener("pointerdown", hold, true);
  part("canvas").addEventListener("keydown", ({ key }) => key.startsWith("Arrow") && hold(), true);
  for (const name of ["pointerup", "pointercancel", "keyup"]) addEventListener(name, release, true);
}

if (await load()) {
  showSite(map, scene);
  addFitButton(map, () => showSite(map, scene));
  offerBackgrounds(map, scene);
  completeLegend(scene);
  waitWhileHeld();
  map.on("click", () => select(null));
  if (saver) {
    part("system").textContent = scene.system;
    watchCard((fields) => saver.save(selectedItem(), fields));
    offerSketching(map, {
      items: () => scene.items,
      started: () => select(null),
      done: (item, geometry) => {
        drawUnsaved(geometry, "sketched");
        saver.save(item, { geometry });
      },
    });
  }
  render();
}
