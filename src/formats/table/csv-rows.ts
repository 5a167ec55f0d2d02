import { CsvError, parse } from "#csv-parse";
import { refuse } from "../../base/errors.js";
import { countLineEnds, isLineEnd, QUOTE } from "../bytes/bytes.js";
import type { RowIndexer, Rows } from "./rows.js";

/**
 * csv-parse finds the records; their cells are then located in the bytes, so that one can change
 * and the rest stay.
 */
export function csvIndexer(delimiter: string): RowIndexer {
  return (bytes, from, complete) => {
    const cellEnds: number[] = [];
    const rows = { firstCell: [0], starts: [from], lines: [0] };
    const addRecord = (record: string[], end: number): void => {
      const start = rows.starts[rows.starts.length - 1];
      let at = start;
      for (const cell of record) {
        at += storedLength(bytes, at, cell, delimiter);
        cellEnds.push(at++);
      }
      rows.firstCell.push(cellEnds.length);
      rows.starts.push(end);
      rows.lines.push(rows.lines[rows.lines.length - 1] + countLineEnds(bytes, start, end));
    };
    try {
      parse(asciiOnly(bytes.subarray(from)), {
        delimiter,
        record_delimiter: ["\r\n", "\n", "\r"],
        relax_column_count: true,
        relax_quotes: true,
        on_record: (record: string[], { bytes: read }: { bytes: number }) => {
          addRecord(record, from + read);
          return null;
        },
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (complete) {
        const remedy = 'Close the quote; a cell that holds one quote is written """"';
        refuse("bad-line", "a quoted cell is never closed", remedy, {
          line: countLineEnds(bytes, 0, rows.starts.at(-1)) + 1,
        });
      }
    }
    return { ...rows, cellEnds: Int32Array.from(cellEnds) } satisfies Rows;
  };
}

const QUESTION_MARK = 0x3f;

/**
 * Only the structure is wanted here, and with one character a byte it is the same in every
 * encoding.
 */
function asciiOnly(bytes: Uint8Array): string {
  return new TextDecoder().decode(
    bytes.map((byte) => (byte < 0x80 && byte !== 0 ? byte : QUESTION_MARK)),
  );
}

/**
 * How many bytes a parsed cell took in the file, with its quotes.
 *
 *   3,"say ""no""",VERB
 *     ^start      ^start + result
 */
function storedLength(bytes: Uint8Array, start: number, cell: string, delimiter: string): number {
  if (bytes[start] !== QUOTE) return cell.length;
  let at = start + 1;
  while (at < bytes.length && (bytes[at] !== QUOTE || bytes[at + 1] === QUOTE))
    at += bytes[at] === QUOTE ? 2 : 1;
  while (at < bytes.length && bytes[at] !== delimiter.charCodeAt(0) && !isLineEnd(bytes[at])) at++;
  return at - start;
}
