import { quote, refuse } from "../../base/errors.js";
import { binaryText, bomLength } from "../bytes/bytes.js";
import { LINE_TOO_LONG, MAX_LINE_BYTES } from "../bytes/limits.js";
import { type Columns, columnsNamed, type Dialect, declaredColumns, LAYOUTS } from "./dialect.js";

const DELIMITERS = ["\t", ",", ";", "|", " "];
/** Rows that are read before a file that is not plain CoNLL-U is judged. */
const SAMPLE_ROWS = 500;
const FIRST_LOOK = 4096;
const FEWEST_COLUMNS = 8;
const WORD_ID = /^\d+(?:\.0)?$/;
const NUMBER = /^\d+$/;
const PLAIN_WORD_LINE = /^\d+\t(?:[^\t"]+\t){5}\d+\t[^\t]+\t[^\t]+\t[^\t]+$/;
const COMPRESSED = ["\x1f\x8b", "BZh", "\xfd7zXZ", "(\xb5/\xfd"];

interface Line {
  text: string;
  number: number;
  /** The offset just past its line end. */
  end: number;
}

/**
 * Tells the dialect from the start of a file. Undefined means that it takes more bytes; the answer
 * never depends on how many beyond those were given.
 */
export function detectDialect(
  start: Uint8Array,
  complete: boolean,
  format: string,
): Dialect | undefined {
  // The first lines nearly always settle it.
  const early =
    start.length > FIRST_LOOK
      ? detectDialect(start.subarray(0, FIRST_LOOK), false, format)
      : undefined;
  if (early) return early;
  const bom = bomLength(start);
  const text = binaryText(start.subarray(bom));

  refuseBinary(text);
  const lines: Line[] = [];
  let declaration: string | undefined;
  for (const line of linesOf(text, bom, complete)) {
    declaration ??= declaredColumns(line.text);
    // A header may be written as a comment, but other comments say nothing about the layout.
    if (/^[\s,;"]*$/.test(line.text) || /^\s*#(?!\s*id[,;\t])/i.test(line.text)) continue;
    lines.push(line);
    if (lines.length === SAMPLE_ROWS) break;
    if (lines.length === 1 && PLAIN_WORD_LINE.test(line.text))
      return dialectOf(lines, format, declaration);
  }
  return complete || lines.length === SAMPLE_ROWS
    ? dialectOf(lines, format, declaration)
    : undefined;
}

function* linesOf(text: string, offset: number, complete: boolean): Generator<Line> {
  let number = 0;
  for (const match of text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    number++;
    if (match[1].length > MAX_LINE_BYTES)
      refuse("over-limit", LINE_TOO_LONG.reason, LINE_TOO_LONG.remedy, { line: number });
    const end = match.index + match[0].length;
    if (!complete && end === text.length && !match[2].endsWith("\n")) return;
    yield { text: match[1], number, end: offset + end };
  }
}

function refuseBinary(text: string): void {
  const fail = (remedy: string): never =>
    refuse("bad-format", "this is a binary file, not a treebank", remedy, { line: 1 });
  if (text.startsWith("PK\x03\x04"))
    fail("If it is a spreadsheet, export it as CSV; if it is an archive, unpack it");
  if (COMPRESSED.some((magic) => text.startsWith(magic)))
    fail("It looks compressed: unpack it first");
  const [firstLine] = text.slice(0, 64).split(/[\r\n]/);
  if (firstLine.includes("\0"))
    fail(
      "Give a treebank in a text format; for UTF-16 without a byte-order " +
        "mark, add --encoding utf-16le",
    );
}

export function conlluDialect(): Dialect {
  return { ...build("\t", LAYOUTS.conllu, []), isConllu: true };
}

/** Good enough to count and recognize cells; the rows themselves are read later, and exactly. */
function roughCells(line: Line, delimiter: string): string[] {
  if (delimiter === " ") return line.text.trim().split(/[ \t]+/);
  const text =
    delimiter === "\t"
      ? line.text
      : line.text.replace(/"[^"]*"/g, (cell) => cell.replaceAll(delimiter, ""));
  return text.split(delimiter).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

function dialectOf(lines: Line[], format: string, declaration: string | undefined): Dialect {
  if (declaration !== undefined) {
    const names = declaration.split(/\s+/);
    const delimiter = lines.length === 0 || lines[0].text.includes("\t") ? "\t" : " ";
    return { ...build(delimiter, names, lines), declaration };
  }
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = roughCells(line, delimiter);
      const named = columnsNamed(cells);
      if (WORD_ID.test(cells[0]) && cells.length >= FEWEST_COLUMNS)
        return headerless(lines, index, delimiter, format);
      if (
        named.head >= 0 &&
        (named.deprel >= 0 || named.deps >= 0) &&
        (delimiter !== " " || named.id === 0)
      ) {
        const dialect = build(delimiter, cells, lines.slice(index + 1), true);
        return { ...dialect, preamble: line.end };
      }
    }
  }
  if (lines.length === 0 || format === "conllu") return conlluDialect();
  return refuse(
    "bad-format",
    `${quote(lines[0].text)} is no word line of a known format`,
    `Give at least the ${FEWEST_COLUMNS} columns ID to DEPREL, ` +
      `a header row that names HEAD and DEPREL, or a "# global.columns" line`,
    { line: lines[0].number },
  );
}

function headerless(lines: Line[], first: number, delimiter: string, format: string): Dialect {
  const rows = lines
    .map((line) => roughCells(line, delimiter))
    .filter((cells) => WORD_ID.test(cells[0]));
  const filled = (column: number): boolean =>
    rows.some((cells) => NUMBER.test(cells[column] ?? ""));
  const widths = rows.map((cells) => cells.length).sort((a, b) => a - b);
  // A form with a space widens an aligned row, and a lost tab narrows a row; the typical row is
  // neither.
  const width = widths[(widths.length - (delimiter === " " ? 1 : 0)) >> 1];
  let layout: keyof typeof LAYOUTS = "conllu";
  if (format in LAYOUTS) layout = format as keyof typeof LAYOUTS;
  else if (width >= 12 && !filled(6) && (filled(8) || filled(9)))
    layout = filled(8) ? "conll2009" : "conll2009-predicted";
  else if (width === 10 && filled(8)) layout = "conllx";

  const names = Array.from(
    { length: width },
    (_, column) => LAYOUTS[layout][column] ?? `column ${column + 1}`,
  );
  const spreadsheet =
    format === "csv" ||
    !"\t ".includes(delimiter) ||
    lines.some(({ text }) => /^"(?:#|\d+"\t)|\t""""\t/.test(text));
  const isConllu = !spreadsheet && layout === "conllu" && delimiter === "\t" && width === 10;
  const dialect = build(delimiter, names, lines.slice(first), spreadsheet);
  const title = spreadsheet
    ? lines.slice(0, first).findLast(({ text }) => !/^"?[#\d]/.test(text))
    : undefined;
  const note =
    format === "auto" && layout === "conll2009" && filled(9)
      ? "HEAD and PHEAD are both filled; reading the gold columns. For the others, " +
        "add --format conll2009-predicted"
      : undefined;
  return { ...dialect, isConllu, preamble: title?.end ?? 0, note };
}

function build(
  delimiter: string,
  names: readonly string[],
  rows: Line[],
  spreadsheet = false,
): Dialect {
  const columns: Columns = columnsNamed(names);
  if (columns.head < 0 || columns.deprel < 0) {
    const missing = columns.head < 0 ? "HEAD" : "DEPREL";
    refuse(
      "bad-format",
      `the file has no ${missing} column`,
      "Add one, or check --format and the column names",
      {
        line: 1,
      },
    );
  }
  const used = new Set(Object.values(columns));
  // With tabs, a quote may be just a word. It is a sign of quoting only if no cell consists of it
  // alone.
  const quoted =
    rows.some(({ text }) => /(?:^|\t)"/.test(text)) &&
    !rows.some(({ text }) => text.includes('\t"\t'));
  return {
    isConllu: false,
    delimiter,
    csv: spreadsheet && delimiter !== " " && (delimiter !== "\t" || quoted),
    spreadsheet,
    columns,
    width: names.length,
    declaration: undefined,
    extraColumns: names.filter((text, column) => text !== "" && !used.has(column)),
    preamble: 0,
    note: undefined,
  };
}
