// What the keyboard needs beyond the markup.
(() => {
  // A box that scrolls must take the focus, or the arrow keys cannot move it. One that fits is no stop.
  function markScrollingBoxes() {
    const boxes = [...document.querySelectorAll(".math, .scroll")];
    const scrolls = boxes.map((box) => box.scrollWidth > box.clientWidth);
    boxes.forEach((box, at) => (scrolls[at] ? box.setAttribute("tabindex", 0) : box !== document.activeElement && box.removeAttribute("tabindex")));
  }
  for (const name of ["resize", "toggle", "htmx:afterSettle"]) addEventListener(name, markScrollingBoxes, true);
  document.fonts.addEventListener("loadingdone", markScrollingBoxes);
  markScrollingBoxes();

  // A form is sent to the page's address. A fragment left there by the skip link, or by the link of
  // an error, would take the focus away from the errors of the answer.
  document.addEventListener("submit", ({ target: form }) => {
    if (location.hash && !form.hasAttribute("action")) form.setAttribute("action", location.href.split("#")[0]);
  });

  // A swap that replaces the focused element would drop the focus. htmx restores it only by id, so
  // here it goes to the like element in the new content, or else to the part that held it.
  const nameOf = (each) => [each.getAttribute("href"), each.name, each.type === "submit" ? each.value : "", each.matches(".math") ? "math" : ""].join("|");
  const likes = (part, element) => [...part.getElementsByTagName(element.localName)].filter((each) => nameOf(each) === nameOf(element));
  let held = null;

  document.addEventListener("htmx:beforeSwap", () => {
    const element = document.activeElement;
    const parts = [];
    for (let part = element.parentElement?.closest("[id]"); part; part = part.parentElement?.closest("[id]")) parts.push(part);
    held = parts.length ? { element, parts: parts.map((part) => part.id), place: likes(parts[0], element).indexOf(element) } : null;
  });

  document.addEventListener("htmx:afterSwap", () => {
    if (!held || held.element.isConnected || document.activeElement !== document.body) return;
    const part = held.parts.map((id) => document.getElementById(id)).find(Boolean);
    const found = likes(part, held.element);
    const like = found[held.place] ?? found[0];
    if (like && held.element.closest("details")?.open) like.closest("details")?.setAttribute("open", "");
    markScrollingBoxes();
    like?.focus({ preventScroll: true });
    if (document.activeElement === document.body) {
      part.tabIndex = -1;
      part.focus({ preventScroll: true });
    }
    held = null;
  });
})();
