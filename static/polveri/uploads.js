// Attaching a file without leaving the form that cites it, and refusing a large one before it is sent.
(() => {
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  async function upload(select, file, report) {
    const { form } = select;
    const body = new FormData();
    body.append("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
    body.append("kind", select.dataset.attach);
    body.append("file", file);
    report.textContent = "";
    try {
      const response = await fetchInTurn(form.dataset.attachUrl, { method: "POST", body, headers: { Accept: "application/json" } });
      const { name, error } = await response.json();
      if (error) return void (report.textContent = error);
      for (const each of form.querySelectorAll("select[data-attach]")) {
        if (![...each.options].some((option) => option.value === name)) each.add(new Option(name, name));
      }
      select.value = name;
      select.dispatchEvent(new Event("input", { bubbles: true }));
    } catch {
      report.textContent = form.dataset.attachFailed;
    }
  }

  for (const select of document.querySelectorAll("select[data-attach]")) {
    const chooser = element("input", { type: "file", hidden: true });
    const button = element("button", { type: "button", className: "link small", textContent: select.form.dataset.attachLabel });
    const report = element("div", { className: "error", role: "alert" });
    button.addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => chooser.files[0] && upload(select, chooser.files[0], report));
    select.closest(".field").append(chooser, button, report);
  }

  for (const input of document.querySelectorAll("[data-max-bytes]")) {
    input.addEventListener("change", () => {
      input.setCustomValidity(input.files[0]?.size > input.dataset.maxBytes ? input.dataset.tooLarge : "");
      input.reportValidity();
    });
  }
})();
