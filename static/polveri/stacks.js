// A limit of the category fills the first free row of pollutants, unless a row already has it.
document.getElementById("offers").addEventListener("click", ({ target }) => {
  const { substance, value } = target.dataset;
  if (!substance) return;
  const rows = [...document.querySelectorAll("#id_pollutants .stack-row")].map((row) => row.querySelectorAll("input, select"));
  const isFree = ([name, kind, concentration]) => !(name.value || kind.value || concentration.value);
  const row = rows.find(([name]) => name.value === substance) ?? rows.find(isFree);
  if (!row) return;
  const [name, , concentration] = row;
  name.value = substance;
  concentration.value ||= value;
  concentration.closest(".field").hidden = false;
  name.dispatchEvent(new Event("input", { bubbles: true }));
  concentration.focus({ preventScroll: true });
});
