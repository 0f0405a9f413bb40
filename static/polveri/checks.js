// The page of a check. The server computes and saves; this only keeps the typing undisturbed.
(() => {
  const [form, live] = ["form", "live"].map((id) => document.getElementById(id));

  // An answer to earlier typing must not draw a row again over what has been typed since.
  form.addEventListener("input", () => htmx.trigger(live, "htmx:abort"));
  // Enter in a field would reload the page, and lose the place.
  form.querySelector("[data-default]").addEventListener("click", (event) => event.preventDefault());

  function markWrongFields() {
    const wrong = new Map([...form.querySelectorAll("[data-wrong]")].map((link) => [link.dataset.wrong, link.parentElement]));
    for (const input of form.querySelectorAll(".field :is(input, select, textarea)")) {
      const message = wrong.get(input.id);
      input.closest(".field").classList.toggle("invalid", Boolean(message));
      input.setAttribute("aria-invalid", Boolean(message));
      if (message) input.setAttribute("aria-describedby", (message.id = `${input.id}_error`));
      else input.removeAttribute("aria-describedby");
    }
  }
  document.addEventListener("htmx:afterSettle", markWrongFields);
  markWrongFields();
})();
