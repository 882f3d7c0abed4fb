// A click on a header sorts by its column; a second click reverses. Cells without a value stay last.
const collator = new Intl.Collator("en", { numeric: true });

function sortKey(cell) {
  if ("key" in cell.dataset) {
    const key = Number(cell.dataset.key);
    return Number.isNaN(key) ? null : key;
  }
  return cell.textContent.trim() || null;
}

function sortBy(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = header.closest("table").tBodies[0];
  const rows = [...body.rows].map((row) => [sortKey(row.cells[header.cellIndex]), row]);
  rows.sort(([a], [b]) => {
    if (a === null || b === null) return (a === null) - (b === null);
    return sign * (typeof a === "number" && typeof b === "number" ? (a > b) - (a < b) : collator.compare(a, b));
  });
  body.append(...rows.map(([, row]) => row));
}

for (const header of document.querySelectorAll("thead th")) {
  header.addEventListener("click", () => sortBy(header));
}
