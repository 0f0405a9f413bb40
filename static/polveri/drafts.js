// Keeps what is typed in a form, in this browser, until the server confirms that it was saved.
// It comes back after Back, a reload, a closed tab or an expired sign-in.
(() => {
  const KEPT_MS = 30 * 24 * 3600 * 1000;
  const prefix = `polveri-draft:${document.body.dataset.user}:`;
  const form = document.querySelector("form[data-draft]");
  const key = form && prefix + form.dataset.draft;

  // Storage can be full or switched off. The form then works as any other.
  const attempt = (action) => { try { return action(); } catch { return null; } };
  const read = (name) => attempt(() => JSON.parse(localStorage.getItem(name)));
  const forget = (name) => attempt(() => localStorage.removeItem(name));
  const keys = () => (attempt(() => Object.keys(localStorage)) || []).filter((name) => name.startsWith(prefix));

  const inputs = () => [...form.elements].filter((input) => input.name && !["hidden", "file", "submit", "button"].includes(input.type));
  const nameOf = (input) => (input.type === "checkbox" ? `${input.name}=${input.value}` : input.name);
  const valueOf = (input) => (input.type === "checkbox" ? input.checked : input.value);
  const values = () => Object.fromEntries(inputs().map((input) => [nameOf(input), valueOf(input)]));

  function forgetSavedAndOld() {
    // The server names the page that it saved. Of that page's drafts, it was the one last sent.
    const sent = attempt(() => sessionStorage.getItem("polveri-sent")) || "";
    for (const { dataset } of document.querySelectorAll("[data-tags]")) {
      const [, what, path] = dataset.tags.match(/^(saved|deleted):(.*)/) || [];
      if (what === "saved" && sent.startsWith(prefix + path)) forget(sent);
      if (what === "deleted") keys().filter((name) => name.startsWith(prefix + path)).forEach(forget);
    }
    keys().filter((name) => !(Date.now() - read(name)?.time < KEPT_MS)).forEach(forget);
  }

  function listOthers() {
    const note = document.getElementById("unsaved-elsewhere");
    const dossier = document.querySelector("[data-dossier]")?.dataset.dossier;
    for (const name of note ? keys() : []) {
      const draft = read(name);
      if (name === key || !name.startsWith(prefix + dossier)) continue;
      const link = Object.assign(document.createElement("a"), { href: draft.address, textContent: draft.title });
      note.append(note.hidden ? "" : "; ", link);
      note.hidden = false;
    }
  }

  function watch() {
    const isBound = "bound" in form.dataset;
    const shown = values();
    const keep = () => {
      // Only what differs from the page as it came, unless that page already held typed values.
      const typed = Object.entries(values()).filter(([name, value]) => isBound || value !== shown[name]);
      if (!typed.length) return forget(key);
      const draft = {
        values: Object.fromEntries(typed),
        token: form.elements.token?.value,
        title: document.title.replace(/ · Polveri$/, ""),
        address: location.pathname + location.search,
        time: Date.now(),
      };
      attempt(() => localStorage.setItem(key, JSON.stringify(draft)));
    };
    if (isBound) keep();
    // The page came with the figures of what is stored, not of what the form now holds.
    if (isBound || restore(read(key))) addEventListener("load", () => form.dispatchEvent(new Event("restored")));
    form.addEventListener("input", keep);
    form.addEventListener("submit", () => {
      keep();
      attempt(() => sessionStorage.setItem("polveri-sent", key));
    });
    form.addEventListener("click", ({ target }) => {
      if (!target.matches("[data-discard]")) return;
      forget(key);
      if (!target.href) location.replace(location.pathname + location.search);
    });
  }

  function restore(draft) {
    let changed = false;
    for (const input of draft ? inputs() : []) {
      const value = draft.values[nameOf(input)];
      const isOffered = !input.options || [...input.options].some((option) => option.value === value);
      if (value === undefined || value === valueOf(input) || !isOffered) continue;
      input[input.type === "checkbox" ? "checked" : "value"] = value;
      changed = true;
    }
    if (!changed) {
      forget(key);
      return false;
    }
    // With its old token, saving the draft over a later change is caught as a conflict.
    if (form.elements.token) form.elements.token.value = draft.token;
    document.getElementById("restored")?.removeAttribute("hidden");
    return true;
  }

  forgetSavedAndOld();
  listOthers();
  if (form) watch();
  // A page that Back takes from the browser's memory would show an old dossier and an old token.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
})();
