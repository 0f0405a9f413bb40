// A file dropped anywhere on the page is sent by the form that has data-drop, as if it had been chosen there.
(() => {
  const form = document.querySelector("form[data-drop]");
  const [input, report] = [form.elements.file, form.querySelector("[data-drop-report]")];
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  let depth = 0; // Entering a child leaves its parent, so entries are counted.
  const show = (count) => form.classList.toggle("dropping", (depth = Math.max(0, count)) > 0);

  addEventListener("dragenter", (event) => hasFiles(event) && show(depth + 1));
  addEventListener("dragleave", (event) => hasFiles(event) && show(depth - 1));
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    show(0);
    const { files } = event.dataTransfer;
    report.textContent = files.length === 1 ? report.dataset.reading : report.dataset.several;
    if (files.length !== 1) return;
    input.files = files;
    // On the list of dossiers, the organisation is chosen in the form beside this one.
    const organisation = document.getElementById("organisation");
    if (organisation && organisation.form !== form) form.elements.organisation.value = organisation.value;
    form.requestSubmit();
  });
})();
