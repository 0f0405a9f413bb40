// Small behaviours of forms. The server applies the same conditions, so none of this is needed to save.
(() => {
  // A field with data-if shows only while the field that it names has one of the values in data-is.
  function showWhatApplies(form) {
    const applies = (controller, values) => {
      const [value, wanted] = [controller.value.trim(), values.split(" ")];
      return !controller.closest(".field").hidden && (wanted.includes(value) || (value && wanted.includes("*")));
    };
    for (const input of form.querySelectorAll("[data-if], [data-after]")) {
      const [controller, above] = [form.elements[input.dataset.if], form.elements[input.dataset.after]];
      // A spare field waits for the one above it, unless it already holds something.
      const waits = above && !above.value.trim() && !input.value.trim();
      input.closest(".field").hidden = Boolean(waits || (controller && !applies(controller, input.dataset.is)));
    }
  }

  for (const form of document.forms) {
    showWhatApplies(form);
    form.addEventListener("input", () => showWhatApplies(form));
  }

  // A road takes the length of its area's drawn line, unless another length was typed.
  for (const input of document.querySelectorAll("[data-offers]")) {
    const [offers, area] = [new Map(Object.entries(JSON.parse(input.dataset.offers))), input.form.elements.area];
    const explain = () => {
      document.getElementById(`${input.id}_helptext`).textContent = offers.get(area.value)?.help ?? input.dataset.help;
    };
    let before = area.value;
    area.addEventListener("input", () => {
      if (!input.value.trim() || input.value === offers.get(before)?.value) input.value = offers.get(area.value)?.value ?? "";
      before = area.value;
      explain();
    });
    explain();
  }

  // A second click on Save would add the same thing twice.
  let lastSent = -Infinity;
  document.addEventListener("submit", (event) => {
    if (event.target.method !== "post") return;
    if (performance.now() - lastSent < 2000) event.preventDefault();
    else lastSent = performance.now();
  });

  document.querySelector("[data-focus]")?.focus();
  document.querySelector("[data-back]")?.addEventListener("click", () => history.back());

  const phone = matchMedia("(max-width: 800px)");
  const fold = () => document.querySelectorAll("[data-fold-on-phone]").forEach((each) => each.toggleAttribute("open", !phone.matches));
  phone.addEventListener("change", fold);
  fold();
  document.body.classList.add("folded");
})();
