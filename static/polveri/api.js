// Swagger UI, with nothing fetched from another site and no token kept after the page closes.
(() => {
  const root = document.getElementById("operations");
  SwaggerUIBundle({
    domNode: root,
    url: root.dataset.url,
    validatorUrl: null,
    deepLinking: true,
    defaultModelsExpandDepth: 0,
    syntaxHighlight: false,
  });

  // Its markup lacks some names and roles. React leaves alone the attributes that it did not change.
  const nameInRow = (field) => field.closest("tr")?.querySelector(".parameter__name")?.firstChild.textContent ?? "Request body";
  const MENDS = {
    "h3.opblock-tag, .models h4": () => ({ "aria-level": 2 }),
    ".opblock h4": () => ({ "aria-level": 3 }),
    ".opblock h5": () => ({ "aria-level": 4 }),
    ".modal-ux-header h3": () => ({ "aria-level": 2 }),
    ".modal-ux-content h4": () => ({ "aria-level": 3 }),
    ".opblock-summary-control a": () => ({ href: null }),
    "table[role=region]": () => ({ role: null }),
    "pre.microlight": () => ({ tabindex: 0 }),
    ".opblock :is(input, select, textarea):not([aria-label])": (field) => ({ "aria-label": nameInRow(field) }),
    ".copy-to-clipboard button": () => ({ "aria-label": "Copy" }),
    ".close-modal": () => ({ "aria-label": "Close" }),
  };
  new MutationObserver(() => {
    for (const [selector, attributesOf] of Object.entries(MENDS)) {
      for (const element of root.querySelectorAll(selector)) {
        for (const [name, value] of Object.entries(attributesOf(element))) {
          if (value === null) element.removeAttribute(name);
          else element.setAttribute(name, value);
        }
      }
    }
  }).observe(root, { childList: true, subtree: true });
})();
