import { InputError } from "../../base/errors.js";
import { HASH, NO_BYTES, type Patch } from "../bytes/bytes.js";
import { refuseEncoding } from "../bytes/codec.js";
import {
  type ConlluLine,
  type Edit,
  FIELDS,
  type Field,
  NO_MISC_CELL,
  Sentence,
} from "../sentence.js";
import type { Table } from "./table.js";

/** A multiword token's range, or an empty node's ID. */
export const OTHER_TOKEN_ID = /^(\d+)([-.])\d+$/;

export function isComment(table: Table, row: number): boolean {
  return table.bytes[table.span(row, 0).start] === HASH;
}

/** A sentence in a format with one word a row. */
export class TableSentence extends Sentence {
  /**
   * The row of each word; slot 0 holds the sentence's first row, which may be a comment or blank.
   */
  readonly wordRows: number[];
  /** The row after its last. */
  endRow = 0;

  constructor(
    readonly table: Table,
    firstRow: number,
  ) {
    super();
    this.wordRows = [firstRow];
    this.start = table.rows.starts[firstRow];
  }

  get id(): string | undefined {
    const { table } = this;
    const inColumn =
      this.size > 0 && table.tryText(this.wordRows[1], table.dialect.columns.sentence);
    if (inColumn) return inColumn;
    for (let row = this.wordRows[0]; row < this.endRow; row++) {
      const id =
        isComment(table, row) && /^#\s*sent_id\s*[=:\s]\s*(.*\S)/.exec(table.tryComment(row) ?? "");
      if (id) return id[1];
    }
    return undefined;
  }

  lineOf(word: number): number {
    return this.table.lineOf(this.wordRows[word] ?? this.wordRows[0]);
  }

  cell(word: number, field: Field): string {
    const { table } = this;
    const column = table.dialect.columns[field];
    return table.has(this.wordRows[word], column) ? table.text(this.wordRows[word], column) : "_";
  }

  conlluLines(): ConlluLine[] {
    const { table, wordRows } = this;
    const { columns, declaration } = table.dialect;
    const lines: ConlluLine[] = columns.sentence >= 0 && this.id ? [`# sent_id = ${this.id}`] : [];
    const cellsOf = (row: number): string[] =>
      FIELDS.map((field) => table.text(row, columns[field]));
    for (let row = wordRows[0], word = 1; row < this.endRow; row++) {
      if (row === wordRows[word]) {
        const cells = cellsOf(row).with(0, String(word));
        if (this.heads[word] >= 0) cells[FIELDS.indexOf("head")] = String(this.heads[word]);
        lines.push({ word: word++, cells });
      } else if (OTHER_TOKEN_ID.test(table.tryText(row, columns.id) ?? "")) {
        lines.push({ word: undefined, cells: cellsOf(row) });
      } else if (isComment(table, row)) {
        const comment = table.tryComment(row) ?? refuseEncoding(table.lineOf(row));
        if (!declaration || !comment.includes("global.columns")) lines.push(comment);
      }
    }
    return lines;
  }

  patch({ word, field, text }: Edit): Patch {
    const { table } = this;
    const { columns, csv, delimiter } = table.dialect;
    const row = this.wordRows[word];
    if (!table.has(row, columns[field])) throw new InputError({ ...NO_MISC_CELL, word });
    if (field === "head") {
      const { start, end } = table.digits(row, columns.head);
      return { start, end, bytes: table.codec.encode(text) };
    }
    const { start, end, quoted } = table.span(row, columns[field]);
    let stored = text;
    if (quoted) stored = text.replaceAll('"', '""');
    else if (csv && (text.includes(delimiter) || /[\r\n]/.test(text)))
      stored = `"${text.replaceAll('"', '""')}"`;
    else if (delimiter === " " && text === "") stored = "_";
    return { start, end, bytes: table.codec.encode(stored) };
  }

  removal(): Patch {
    const { rows, dialect } = this.table;
    let first = this.wordRows[0];
    // The rest of the file cannot be read without its declaration.
    for (let row = first; dialect.declaration && row < this.endRow; row++) {
      if (isComment(this.table, row) && this.table.tryComment(row)?.includes("global.columns"))
        first = row + 1;
    }
    return { start: rows.starts[first], end: this.end, bytes: NO_BYTES };
  }
}
