import { type ConlluLine, type Edit, FIELDS } from "./sentence.js";

/** Writes a sentence as CoNLL-U. The edits are made in `lines`. */
export function writeConllu(lines: readonly ConlluLine[], edits: readonly Edit[] = []): string {
  const words = new Map(
    lines.flatMap((line) => (typeof line === "string" ? [] : [[line.word, line.cells] as const])),
  );
  for (const { word, field, text } of edits)
    (words.get(word) as string[])[FIELDS.indexOf(field)] = text;
  const oneLine = (text: string): string => text.replace(/[\r\n]+/g, " ");
  const comments = lines.filter((line) => typeof line === "string").map(oneLine);
  const rows = lines
    .filter((line) => typeof line !== "string")
    .map(({ cells }) => oneLine(cells.map((cell) => cell.replaceAll("\t", " ") || "_").join("\t")));
  return `${[...comments, ...rows].join("\n")}\n\n`;
}
