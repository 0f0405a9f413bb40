// What is applied is the reading on the page, so a correction must be read first.
(() => {
  const corrections = document.getElementById("corrections");
  const warning = document.getElementById("not-read");
  const chosen = () => new URLSearchParams(new FormData(corrections)).toString();
  const read = chosen();

  corrections.addEventListener("change", () => (warning.hidden = chosen() === read));
  document.getElementById("form")?.addEventListener("submit", (event) => {
    if (chosen() === read) return;
    event.preventDefault();
    event.stopPropagation();
    corrections.querySelector("button").focus();
  });
})();
