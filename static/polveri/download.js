// A file that becomes ready while its page is open is saved with no further click.
document.addEventListener("htmx:afterSettle", () => document.getElementById("file")?.click());
