// The card under the map: the figures of the selected item, and what can be done with it.
import { element, part, word } from "./parts.js";

export function showCard(item) {
  part("card").hidden = !item;
  if (!item) return;
  const { verdict } = item;
  part("title").textContent = `[${item.id}] ${part("name") ? word("name") : item.name}`;
  part("verdict").replaceChildren(verdict ? element("span", `verdict ${verdict.code}`, `${verdict.sign} ${verdict.name}`) : "");
  part("facts").textContent = item.facts.filter(Boolean).join(" · ");
  if (!part("name")) return;
  if (document.activeElement !== part("name")) part("name").value = item.name;
  part("splitting").hidden = item.list !== "areas";
  part("split").checked = Boolean(item.split);
  part("open").href = item.url;
  Object.assign(part("traffic"), { hidden: !item.traffic_url, href: item.traffic_url ?? "" });
}

// `change` takes the fields to change in the selected item.
export function watchCard(change) {
  part("name").addEventListener("change", ({ target }) => change({ name: target.value }));
  part("split").addEventListener("change", ({ target }) => change({ split: target.checked }));
  part("remove").addEventListener("click", () => {
    change({ geometry: null });
    part("canvas").focus({ preventScroll: true });
  });
}
