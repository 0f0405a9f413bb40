// While a source has a sieve analysis, its silt field shows what the server computed from it.
(() => {
  const form = document.getElementById("form");
  const [analysis, silt] = [form.elements.sieve_analysis, form.elements.silt_pct];
  let lastShown = silt.value;

  function follow() {
    silt.readOnly = Boolean(analysis.value.trim());
    if (!silt.readOnly) return;
    analysis.closest("details").open = true;
    const computed = form.querySelector("[data-silt]")?.dataset.silt;
    if (!computed || computed === silt.value) return;
    // The figures on the page were refused, if they came from another silt.
    const wasRefused = Boolean(silt.value);
    silt.value = lastShown = computed;
    if (wasRefused) form.dispatchEvent(new Event("restored"));
  }

  // Empty, the silt is left to the server, even if Save comes before the preview.
  analysis.addEventListener("input", () => {
    lastShown = silt.value || lastShown;
    silt.readOnly = Boolean(analysis.value.trim());
    silt.value = silt.readOnly ? "" : lastShown;
  });
  document.addEventListener("htmx:afterSettle", follow);
  follow();
})();
