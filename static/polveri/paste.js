// Rows of a spreadsheet that are pasted on a page with a table go to the preview that data-paste links to.
addEventListener("paste", (event) => {
  const rows = event.clipboardData.getData("text/plain");
  // A single cell, or anything pasted in a long text, is meant for the field that has the focus.
  if (!rows.trim().includes("\t") || event.target.closest?.("textarea")) return;
  event.preventDefault();
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const form = make("form", { method: "post", action: document.querySelector("[data-paste]").href });
  const csrfmiddlewaretoken = document.querySelector("[name=csrfmiddlewaretoken]").value;
  for (const [name, value] of Object.entries({ csrfmiddlewaretoken, rows, preview: "1" })) {
    form.append(make("input", { type: "hidden", name, value }));
  }
  document.body.appendChild(form).submit();
});
