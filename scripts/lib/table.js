export function markdownTable(header, rows) {
  const cell = (value) => (typeof value === "number" ? value.toLocaleString("en") : (value ?? ""));
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.map(cell).join(" | ")} |`)
    .join("\n");
}

export function printTable(title, header, rows) {
  console.log(`\n${title}\n\n${markdownTable(header, rows)}`);
}

export const percent = (part, whole) =>
  whole === 0 ? "-" : `${((100 * part) / whole).toFixed(1)}%`;
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;
