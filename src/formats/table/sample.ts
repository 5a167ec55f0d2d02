/** The first lines of a file, from which its layout is told. */

import { InputError, refuse } from "../../base/errors.js";
import {
  LINE_TOO_LONG,
  MAX_LINE_BYTES,
  MAX_SENTENCE_LINES,
  TOO_MANY_LINES,
} from "../bytes/limits.js";
import type { Grid } from "../evidence/grid.js";

export interface Line {
  text: string;
  number: number;
  /** The offset just past its line end. */
  end: number;
  /** A blank line or a sentence tag comes before it. */
  followsBreak: boolean;
}

/** A line such as `<s id="1">` or `</text>`, as vertical files have. */
export const TAG_LINE = /^\s*<[/?!]?[A-Za-z][^<>\t]*>\s*$/;
export const SENTENCE_TAG = /^\s*<\/?s(?:entence|ent)?[\s>]/;
const BLANK = /^[\s,;"]*$/;
/** A header may be written as a comment, and a form may be "#". */
const COMMENT = /^\s*#(?!\s*id[,;\t]|[^\t ]*\t(?:.*\t)?\d+\t)/i;
const COMPRESSED = ["\x1f\x8b", "BZh", "\xfd7zXZ", "(\xb5/\xfd"];

/** What users bring in place of a table, by how it starts. */
const OTHER_FORMATS: [start: RegExp, what: string, remedy: string][] = [
  [
    /^\s*<(?:\?xml|!DOCTYPE|[A-Za-z][\w:.-]*[\s>/])/,
    "XML",
    "Convert it to CoNLL-U with the treebank's own tools",
  ],
  [
    /^[\w:]+\(.+-\d+'*, .+-\d+'*\)\s*$/m,
    "Stanford typed dependencies, one arc a line",
    "Run the parser again with -outputFormat conllu or json",
  ],
  [
    /^\s*[[({][[({\s]*['][^'\n]*'\s*[:,]/,
    "a printed Python value, not JSON",
    "Write it with json.dump in place of print",
  ],
  [
    /^\s*\(\s*[A-Z]*\s*\([A-Z]/,
    "a bracketed phrase-structure tree",
    "Convert it to dependencies first",
  ],
];

export function refuseBinary(text: string): void {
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

/**
 * Refuses a file that is plainly something else. A tab is the sign of a table, such as a vertical
 * file.
 */
export function refuseOtherFormat(text: string): void {
  const start = text.slice(0, 4096);
  if (/[^\s>]\t+[^\s<]/.test(start) || /^\d+[ ,;]/m.test(start)) return;
  const [, what, remedy] = OTHER_FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (what && remedy)
    refuse("bad-format", `this is ${what}, which pseudoproj does not read`, remedy, { line: 1 });
}

/**
 * The lines that may be words or a header, and each sentence's end. `onComment` hears of the
 * others.
 */
export function* contentLines(
  text: string,
  offset: number,
  complete: boolean,
  onComment: (text: string) => void,
): Generator<Line | "break"> {
  let number = 0;
  let followsBreak = false;
  for (const match of text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    const [whole, line, lineEnd] = match;
    if (++number > MAX_SENTENCE_LINES) throw new InputError({ ...TOO_MANY_LINES, line: 1 });
    if (line.length > MAX_LINE_BYTES) throw new InputError({ ...LINE_TOO_LONG, line: number });
    const end = match.index + whole.length;
    if (!complete && end === text.length && !lineEnd.endsWith("\n")) return;
    if (BLANK.test(line) || (TAG_LINE.test(line) && SENTENCE_TAG.test(line))) {
      if (!followsBreak) yield "break";
      followsBreak = true;
    } else if (COMMENT.test(line) || TAG_LINE.test(line)) onComment(line);
    else {
      yield { text: line, number, end: offset + end, followsBreak };
      followsBreak = false;
    }
  }
}

/** Good enough to count and recognize cells; the rows themselves are read later, and exactly. */
export function roughCells({ text }: Line, delimiter: string): string[] {
  if (delimiter === " ") return text.trim().split(/[ \t]+/);
  // A delimiter inside quotes is hidden while the line is split.
  const hidden =
    delimiter === "\t"
      ? text
      : text.replace(/"[^"]*"/g, (cell) => cell.replaceAll(delimiter, "\0"));
  return hidden.split(delimiter).map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replaceAll("\0", delimiter),
  );
}

export function gridOf(
  lines: readonly Line[],
  delimiter: string,
  names: string[] | undefined,
  isWhole: boolean,
): Grid {
  return {
    names,
    rows: lines.map((line) => roughCells(line, delimiter)),
    breaks: new Set(lines.flatMap(({ followsBreak }, row) => (followsBreak ? [row] : []))),
    isWhole,
  };
}
