// Choosing a standard wording adds it to the text, and replaces nothing that was typed.
(() => {
  for (const select of document.querySelectorAll("[data-insert-into]")) {
    const text = document.getElementById(select.dataset.insertInto);
    let inserted = "";
    select.addEventListener("change", () => {
      // Arrow keys pass through every option: each takes the place of the last, unless that was edited.
      const own = inserted && text.value.endsWith(inserted) ? text.value.slice(0, -inserted.length) : text.value;
      inserted = select.value;
      text.value = [own.trimEnd(), inserted].filter(Boolean).join("\n");
      text.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
})();
