/** Prints a Markdown table, ready for the docs. */
export function printTable(title, header, rows) {
  const cell = (value) => (typeof value === "number" ? value.toLocaleString("en") : value);
  const lines = [header, header.map(() => "---"), ...rows].map(
    (row) => `| ${row.map(cell).join(" | ")} |`,
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

export const percent = (part, whole) =>
  whole === 0 ? "-" : `${((100 * part) / whole).toFixed(1)}%`;
export const sum = (values) => values.reduce((a, b) => a + b, 0);
