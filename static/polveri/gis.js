// The preview of a GIS or CAD file: ties the list of shapes to the picture.
(() => {
  const form = document.querySelector("form.gis");
  const NAMED = ["area", "road", "receptor"];
  const CLOSEST = 81;
  const roleOf = (number) => form.elements[`role-${number}`];
  const figureOf = (number) => form.querySelector(`[data-shape="${number}"]`);
  let zoom = 1;
  let current = null;

  function showRoles() {
    const figures = new Map([...form.querySelectorAll("[data-shape]")].map((each) => [each.dataset.shape, each]));
    for (const layer of form.querySelectorAll(".gis-layer")) {
      let chosen = 0;
      for (const row of layer.querySelectorAll("[data-row]")) {
        const role = row.querySelector("select").value;
        chosen += role !== "ignore";
        figures.get(row.dataset.row)?.setAttribute("data-role", role);
        row.querySelector("[type=text]").closest(".field").classList.toggle("unused", !NAMED.includes(role));
      }
      layer.querySelector("[data-chosen]").textContent = chosen;
    }
  }

  // The picture closes in on the current shape, or else on its own middle.
  function showView() {
    const svg = form.querySelector("#gis-picture svg");
    if (!svg) return;
    const figure = figureOf(current);
    svg.querySelector(".current")?.classList.remove("current");
    figure?.classList.add("current");
    const middle = [svg.viewBox.baseVal.width / 2, svg.viewBox.baseVal.height / 2];
    const [x, y] = figure && zoom > 1 ? figure.dataset.at.split(" ") : middle;
    svg.querySelector("[data-ground]").setAttribute("transform", `translate(${middle}) scale(${zoom}) translate(${-x} ${-y})`);
    svg.style.setProperty("--zoom", zoom);
    svg.classList.toggle("zoomed", zoom > 1);
    svg.querySelector(".scale").toggleAttribute("hidden", zoom > 1);
  }

  function giveToLayer(all) {
    for (const select of all.closest(".gis-layer").querySelectorAll("[data-row] select")) {
      if ([...select.options].some((option) => option.value === all.value)) select.value = all.value;
    }
  }

  // In the capturing phase, so that the draft that `drafts.js` keeps has the new values.
  form.addEventListener("input", ({ target }) => {
    if (target.matches("[data-all]")) giveToLayer(target);
    if (target.matches("select")) showRoles();
  }, true);

  form.addEventListener("focusin", ({ target }) => {
    current = target.closest("[data-row]")?.dataset.row ?? current;
    showView();
  });

  form.addEventListener("click", ({ target }) => {
    const select = roleOf(target.closest("[data-shape]")?.dataset.shape);
    if (select) {
      select.closest("details").open = true;
      select.focus();
    } else if (target.matches("[data-zoom]")) {
      zoom = Math.min(zoom * target.dataset.zoom, CLOSEST) || 1;
      showView();
    }
  });

  document.addEventListener("htmx:afterSettle", () => {
    showRoles();
    showView();
  });
  showRoles();
})();
