// The block diagram of step 4. The server draws it; this asks for the right width, and keeps in
// view the arrow whose mass is being typed.
(() => {
  const diagram = document.getElementById("diagram");
  if (!diagram) return;
  let askedWidth = 0;

  function showCurrent() {
    const flow = document.activeElement.closest("tr[data-flow]")?.dataset.flow;
    const arrows = [...diagram.querySelectorAll("[data-flow]")];
    for (const arrow of arrows) arrow.classList.toggle("current", arrow.dataset.flow === flow);
    const label = diagram.querySelector(".current text");
    if (!label) return;
    const [at, frame] = [label, diagram].map((each) => each.getBoundingClientRect());
    diagram.scrollBy(at.left - frame.left - frame.width / 2, at.top - frame.top - frame.height / 2);
  }

  diagram.addEventListener("htmx:configRequest", ({ detail }) => {
    askedWidth = detail.parameters.width = diagram.clientWidth;
  });
  diagram.addEventListener("htmx:afterSwap", () => {
    // A little too wide, it shrinks. Any wider, it scrolls, so that its text stays legible.
    const width = diagram.querySelector("svg")?.getAttribute("width");
    diagram.classList.toggle("fitted", width < 1.2 * diagram.clientWidth);
    showCurrent();
  });
  document.querySelector("table.flows")?.addEventListener("focusin", showCurrent);

  let resizing;
  addEventListener("resize", () => {
    clearTimeout(resizing);
    resizing = setTimeout(() => diagram.clientWidth !== askedWidth && htmx.trigger(diagram, "refit"), 300);
  });

  document.getElementById("diagram-whole").addEventListener("click", ({ target }) => {
    target.setAttribute("aria-expanded", diagram.classList.toggle("whole"));
    [target.textContent, target.dataset.other] = [target.dataset.other, target.textContent];
  });
})();
