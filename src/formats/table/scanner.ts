import { type Problem, quote } from "../../base/errors.js";
import { MAX_WORDS, TOO_MANY_WORDS } from "../../tree/heads.js";
import { HASH, isLineEnd } from "../bytes/bytes.js";
import { LINE_TOO_LONG, MAX_LINE_BYTES } from "../bytes/limits.js";
import { FIELDS, headIsNoNumber, idOutOfSequence, NO_WORDS } from "../sentence.js";
import { columnsNamed, declaredColumns } from "./dialect.js";
import { holdsProj, LABEL_BYTES, MARK_BYTE } from "./mark-bytes.js";
import { isComment, OTHER_TOKEN_ID, TableSentence } from "./sentence.js";
import { NOT_A_NUMBER, type Table } from "./table.js";

const NONE = -1;

/**
 * Groups a table's rows into sentences. A sentence takes the comments and blank rows before it, and
 * ends after a blank row, unless the numbering plainly goes on; where the blank row is missing, it
 * ends when the numbering restarts.
 *
 *   # sent_id = a    comment
 *   1→Go→…
 *   2→home→…         #lastToken
 *                    #blank: the sentence ends here, unless a word 3 follows
 *   # sent_id = b    #comment
 *   1→Stay→…         ← the scan is here, and finishes sentence a
 */
export function scanSentences(table: Table, visit: (sentence: TableSentence) => void): void {
  new Scanner(table, visit).scan();
}

class Scanner {
  readonly #table: Table;
  readonly #visit: (sentence: TableSentence) => void;
  #sentence: TableSentence;
  /** The current sentence's last row that is neither blank nor a comment. */
  #lastToken = NONE;
  /** The first blank row, and the last comment, after `#lastToken`. */
  #blank = NONE;
  #comment = NONE;
  /** Fewer cells than this, and a tab or the end of the file has been lost. */
  readonly #leastWidth: number;

  constructor(table: Table, visit: (sentence: TableSentence) => void) {
    this.#visit = visit;
    this.#table = table;
    this.#sentence = new TableSentence(table, 0);
    const { columns, spreadsheet, width, declaration } = table.dialect;
    const needed = Math.max(columns.head, columns.deprel) + 1;
    this.#leastWidth = spreadsheet
      ? needed
      : Math.max(needed, declaration ? width : Math.min(width, FIELDS.length));
  }

  scan(): void {
    const table = this.#table;
    const { starts } = table.rows;
    const idColumn = table.dialect.columns.id;
    for (let row = 0; row < table.rowCount; row++) {
      const id =
        idColumn === 0 && table.bytes[starts[row]] === HASH
          ? NOT_A_NUMBER
          : table.number(row, idColumn);
      if (id !== NOT_A_NUMBER) this.#addWord(row, id);
      else this.#addOtherRow(row);
      if (starts[row + 1] - starts[row] > MAX_LINE_BYTES) this.#fault(row, LINE_TOO_LONG);
    }
    if (this.#lastToken !== NONE || this.#sentence.problem) {
      this.#finish(
        this.#blank === NONE || this.#comment > this.#blank ? table.rowCount : this.#blank + 1,
      );
    }
  }

  #addOtherRow(row: number): void {
    const table = this.#table;
    const { columns, spreadsheet } = table.dialect;
    if (table.isBlank(row) || (spreadsheet && this.#holdsNoWord(row))) {
      if (this.#lastToken !== NONE && this.#blank === NONE) this.#blank = row;
    } else if (
      isComment(table, row) &&
      (columns.id === 0 || table.number(row, columns.head) === NOT_A_NUMBER)
    ) {
      this.#comment = row;
      if (table.dialect.declaration) this.#checkDeclaration(row);
    } else if (spreadsheet && columnsNamed([table.tryText(row, columns.head) ?? ""]).head === 0) {
      // The header again, as in files that were joined.
      this.#comment = row;
    } else if (columns.id < 0) {
      this.#addWord(row, this.#impliedId(row));
    } else {
      const id = table.tryText(row, columns.id) ?? "";
      const [, number, kind] = OTHER_TOKEN_ID.exec(id) ?? [];
      // An empty node stands after the word whose number it bears, a range before it.
      this.#enter(row, kind ? Number(number) + (kind === "." ? 1 : 0) : NONE);
      if (!kind) this.#fault(row, this.#brokenLine(row, id));
    }
  }

  /** A spreadsheet may have a row number or a note on a row that parts two sentences. */
  #holdsNoWord(row: number): boolean {
    const { id, form, head, deprel } = this.#table.dialect.columns;
    return (
      !isComment(this.#table, row) &&
      [id, form, head, deprel].every((column) => this.#table.tryText(row, column) === "")
    );
  }

  #impliedId(row: number): number {
    const column = this.#table.dialect.columns.sentence;
    const name = this.#table.tryText(row, column);
    const renamed =
      this.#lastToken !== NONE &&
      name !== "" &&
      name !== this.#table.tryText(this.#sentence.wordRows[1], column);
    return renamed || this.#blank !== NONE ? 1 : this.#sentence.size + 1;
  }

  /**
   * Makes the row part of the current sentence, or of a new one. `nextWord` is the word that it is
   * or precedes.
   */
  #enter(row: number, nextWord: number): void {
    if (this.#blank !== NONE) {
      if (nextWord === this.#sentence.size + 1 && this.#comment < this.#blank)
        this.#sentence.irregular = true;
      else this.#finish(this.#blank + 1);
      this.#blank = NONE;
    } else if (nextWord === 1 && this.#sentence.size > 0) {
      this.#finish(this.#lastToken + 1);
      this.#sentence.irregular = !this.#table.dialect.spreadsheet;
    }
    this.#lastToken = row;
  }

  #addWord(row: number, id: number): void {
    this.#enter(row, id);
    const table = this.#table;
    const sentence = this.#sentence;
    const { columns } = table.dialect;
    const head = table.number(row, columns.head);
    const word = sentence.heads.push(head) - 1;
    sentence.wordRows.push(row);
    if (table.width(row) < this.#leastWidth) this.#fault(row, this.#tooFewCells(row));
    else if (id !== word) this.#fault(row, idOutOfSequence(id, word));
    else if (word > MAX_WORDS) this.#fault(row, TOO_MANY_WORDS);
    else {
      if (head === NOT_A_NUMBER) this.#checkMissingHead(row, word);
      this.#noteMarks(row);
    }
  }

  #checkMissingHead(row: number, word: number): void {
    const table = this.#table;
    const { columns, spreadsheet } = table.dialect;
    const head = table.tryText(row, columns.head) ?? "";
    if (table.number(row, columns.deprel) !== NOT_A_NUMBER) {
      const remedy = "The cells seem to be shifted: remove the stray separator";
      this.#fault(row, { ...headIsNoNumber(word, head), code: "bad-line", remedy });
    } else if (head === "_" || (spreadsheet && head === "")) this.#sentence.parsed = false;
    else this.#fault(row, headIsNoNumber(word, head));
  }

  #noteMarks(row: number): void {
    const table = this.#table;
    const { bytes } = table;
    const { deprel, misc } = table.dialect.columns;
    let found = 0;
    for (let at = table.rawStart(row, deprel), end = table.rawEnd(row, deprel); at < end; at++)
      found |= LABEL_BYTES[bytes[at]];
    if (found & MARK_BYTE) this.#sentence.mayHoldMarks = true;
    if (
      table.has(row, misc) &&
      holdsProj(table.view, table.rawStart(row, misc), table.rawEnd(row, misc))
    ) {
      this.#sentence.mayHoldMarks = this.#sentence.miscMayHoldMarks = true;
    }
  }

  #checkDeclaration(row: number): void {
    const declared = declaredColumns(this.#table.tryComment(row) ?? "");
    if (declared === undefined || declared === this.#table.dialect.declaration) return;
    this.#enter(row, NONE);
    this.#fault(row, {
      code: "bad-format",
      reason: "the columns are declared anew, differently",
      remedy: "Split the file here",
    });
  }

  #tooFewCells(row: number): Problem {
    const table = this.#table;
    const cutOff = !isLineEnd(table.bytes[table.rows.starts[row + 1] - 1]);
    const separator =
      table.dialect.delimiter === "\t" ? "tabs, not spaces" : quote(table.dialect.delimiter);
    return {
      code: "bad-line",
      reason: `the line has ${table.width(row)} columns where ${this.#leastWidth} are expected`,
      remedy: cutOff
        ? "The file seems to be cut off: copy or write it again"
        : `Separate the cells with ${separator}, and write _ in an empty one`,
    };
  }

  #brokenLine(row: number, id: string): Problem {
    if (/^\d+ /.test(id)) return this.#tooFewCells(row);
    const remedy =
      "Start a word's line with its number, a range such as 1-2, " +
      "or an ID such as 1.1; start a comment with #";
    return { code: "bad-line", reason: `${quote(id)} is not a word ID`, remedy };
  }

  #fault(row: number, problem: Problem): void {
    // A broken line outweighs a bad head, which some commands can do without.
    if (this.#sentence.problem && (problem.code === "bad-head" || !this.#sentence.hasSoundLines))
      return;
    this.#sentence.problem = { ...problem, line: this.#table.lineOf(row) };
  }

  #finish(endRow: number): void {
    const sentence = this.#sentence;
    if (sentence.size === 0) {
      this.#fault(this.#lastToken, NO_WORDS);
    }
    sentence.endRow = endRow;
    sentence.end = this.#table.rows.starts[endRow];
    sentence.checkTree();
    this.#visit(sentence);
    this.#sentence = new TableSentence(this.#table, endRow);
  }
}
