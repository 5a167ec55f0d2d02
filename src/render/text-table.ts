import stringWidth from "string-width";
import { grouped, printable } from "./text.js";

type Cell = string | number;

/** Columns are aligned by `alignment`, one letter each: l or r. */
export function textTable(alignment: string, rows: readonly (readonly Cell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? grouped(cell) : printable(cell))),
  );
  const widths = Array.from(alignment, (_, column) =>
    cells.reduce((most, row) => Math.max(most, stringWidth(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - stringWidth(cell));
    return alignment[column] === "r" ? padding + cell : cell + padding;
  };
  return cells.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}
