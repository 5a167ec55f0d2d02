import { countLineEnds } from "./bytes.js";
import type { Codec } from "./codec.js";
import type { Dialect } from "./dialect.js";
import { indexAlignedRows, indexTabbedRows, type RowIndexer } from "./rows.js";
import { scanSentences } from "./scanner.js";
import type { Sentence } from "./sentence.js";
import { Table } from "./table.js";

/** A run of whole sentences. Blocks follow each other without a gap, and each can be read without the others. */
export interface Block {
  bytes: Uint8Array;
  /** The sentences, and how many lines the block moves the file on by. */
  read(): { sentences: Sentence[]; lines: number };
  /** All that another thread needs besides the bytes, where the format allows it. */
  portable?: { dialect: Dialect; from: number };
}

function plainIndexer(dialect: Dialect): RowIndexer {
  return dialect.delimiter === " " ? (bytes, from) => indexAlignedRows(bytes, from, dialect.width) : indexTabbedRows;
}

/** Loads csv-parse only for a file that needs it. */
export async function loadIndexer(dialect: Dialect): Promise<RowIndexer> {
  return dialect.csv ? (await import("./csv-rows.js")).csvIndexer(dialect.delimiter) : plainIndexer(dialect);
}

/** The first `from` bytes are a byte-order mark, a title or a header, and hold no sentence. */
export function tableBlock(
  bytes: Uint8Array,
  from: number,
  dialect: Dialect,
  codec: Codec,
  indexRows: RowIndexer,
): Block {
  return {
    bytes,
    portable: { dialect, from },
    read() {
      const rows = indexRows(bytes, from, true);
      if (dialect.preamble > 0 && from > 0 && !rows.lines) {
        const firstLine = countLineEnds(bytes, 0, from) + 1;
        rows.lines = rows.starts.map((_, row) => firstLine + row);
      }
      const table = new Table(bytes, rows, dialect, codec);
      return { sentences: scanSentences(table), lines: table.lineOf(table.rowCount) - 1 };
    },
  };
}
