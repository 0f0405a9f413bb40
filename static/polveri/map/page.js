// After a change on the map, brings the rest of the page up to date. Forms are left as they are.
import { root } from "./parts.js";

const KEPT = "#site-map, #form, #unsaved-elsewhere, #stale";
let asked = 0;

export async function refreshPage() {
  const turn = ++asked;
  const html = await fetchInTurn(location.href).then((response) => response.text(), () => "");
  const fresh = new DOMParser().parseFromString(html, "text/html");
  if (turn !== asked) return;
  const isOurs = Boolean(fresh.getElementById("site-map"));
  document.getElementById("stale").hidden = isOurs;
  if (!isOurs) return;

  const top = root.getBoundingClientRect().top;
  const [form, freshForm] = [document, fresh].map((page) => page.getElementById("form"));
  const holdsTyped = form && typed(form) !== typed(freshForm);
  for (const selector of ["#panel", "#strip", ".steps ol"]) {
    document.querySelector(selector).replaceChildren(...fresh.querySelector(selector).childNodes);
  }
  merge(document.getElementById("content"), fresh.getElementById("content"));
  // A notice that comes or goes above the map must not move it from under the pointer.
  scrollBy(0, root.getBoundingClientRect().top - top);
  if (holdsTyped) form.dispatchEvent(new Event("restored"));
}

const typed = (form) => JSON.stringify([...new FormData(form)].filter(([name]) => name !== "csrfmiddlewaretoken"));

// Replaces the children that changed. Those that stay are never moved, so they keep their state.
function merge(main, fresh) {
  const old = [...main.children];
  let from = 0;
  const wanted = [...fresh.children].map((node) => {
    const same = old.findIndex((each, index) => index >= from && (node.matches(KEPT) ? each.id === node.id : each.isEqualNode(node)));
    if (same < 0 || old.slice(from, same).some((each) => each.matches(KEPT))) return node;
    from = same + 1;
    return old[same];
  });
  for (const node of old) if (!wanted.includes(node)) node.remove();
  wanted.forEach((node, index) => main.children[index] === node || main.insertBefore(node, main.children[index] ?? null));
}
