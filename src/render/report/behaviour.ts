/**
 * Runs in the report's page, which gets its source text; so it may use nothing from outside itself.
 */
export function behaviour(): void {
  const table = document.querySelector<HTMLTableElement>("#rules");
  if (!table) return;
  const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
  const rows = [...table.tBodies[0].rows];
  const buttonOf = (row: HTMLElement): HTMLButtonElement =>
    row.querySelector("button") as HTMLButtonElement;
  const filter = byId<HTMLInputElement>("filter");
  let chosen = rows[0];

  /** One rule is the table's stop for the Tab key; the arrow keys reach the others. */
  const setTabStop = (): void => {
    const stop = chosen.hidden ? rows.find((row) => !row.hidden) : chosen;
    for (const row of rows) buttonOf(row).tabIndex = row === stop ? 0 : -1;
  };
  const choose = (row: HTMLTableRowElement): void => {
    buttonOf(chosen).setAttribute("aria-pressed", "false");
    buttonOf(row).setAttribute("aria-pressed", "true");
    chosen = row;
    const examples = byId<HTMLTemplateElement>(row.dataset.examples ?? "")?.content.cloneNode(true);
    byId("chosen").textContent = buttonOf(row).textContent;
    byId("examples").replaceChildren(examples ?? "No example of this rule is in the sample.");
    setTabStop();
  };
  const applyFilter = (): void => {
    const terms = filter.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = [...row.cells].map((cell) => cell.textContent?.toLowerCase()).join(" ");
      row.hidden = !terms.every((term) => text.includes(term));
    }
    byId("matches").textContent =
      `${rows.filter((row) => !row.hidden).length} of ${rows.length} rules`;
    setTabStop();
  };

  const headers = [...(table.tHead?.rows[0].cells ?? [])];
  for (const [column, header] of headers.entries()) {
    buttonOf(header).addEventListener("click", () => {
      const isNumeric = header.classList.contains("number");
      const before = header.getAttribute("aria-sort");
      const ascends = before === "none" ? !isNumeric : before === "descending";
      const compare = (a: HTMLElement, b: HTMLElement): number =>
        isNumeric
          ? Number(a.dataset.value) - Number(b.dataset.value)
          : (a.textContent ?? "").localeCompare(b.textContent ?? "");
      rows.sort((a, b) => (ascends ? 1 : -1) * compare(a.cells[column], b.cells[column]));
      table.tBodies[0].append(...rows);
      setTabStop();
      for (const other of headers)
        other.setAttribute(
          "aria-sort",
          other !== header ? "none" : ascends ? "ascending" : "descending",
        );
    });
  }
  for (const row of rows) {
    row.addEventListener("click", () => choose(row));
    row.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      event.preventDefault();
      const visible = rows.filter((other) => !other.hidden);
      const next = visible[visible.indexOf(row) + (event.key === "ArrowDown" ? 1 : -1)];
      if (!next) return;
      choose(next);
      buttonOf(next).focus();
    });
  }
  filter.addEventListener("input", applyFilter);
  byId("viewer").addEventListener("change", (event) => {
    byId("viewer").dataset.tree = (event.target as HTMLInputElement).value;
  });
  choose(chosen);
  applyFilter();
}
