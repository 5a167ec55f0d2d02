import { CR, controlBits, firstSetByte, isLineEnd, LF, SPACE, TAB } from "../bytes/bytes.js";

/** Where the rows and cells of a block lie. Nothing is decoded. */
export interface Rows {
  /**
   * The offset of the delimiter or line end after each cell, row after row. The next cell starts
   * one byte later.
   */
  cellEnds: Int32Array;
  /** Row r has the entries `firstCell[r]` up to `firstCell[r + 1]` of `cellEnds`. */
  firstCell: number[];
  /** Row r has the bytes `starts[r]` up to `starts[r + 1]`, its line end included. */
  starts: number[];
  /**
   * Row r has `lines[r]` lines before it; the last entry counts them all. Undefined where rows are
   * lines.
   */
  lines: number[] | undefined;
}

/**
 * Finds the rows in `bytes` from offset `from`. A last row counts as whole even if no line end
 * follows.
 */
export type RowIndexer = (bytes: Uint8Array, from: number, complete: boolean) => Rows;

/**
 * Tab-separated rows. This loop sees every byte of a corpus, so it tests four bytes at a time.
 *
 *   1→Go→0⏎2→home→1⏎
 *   ^      ^        ^   starts
 *    ^  ^ ^ ^    ^ ^    cellEnds
 */
export function indexTabbedRows(bytes: Uint8Array, from: number): Rows {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let cellEnds = new Int32Array(((length - from) >> 2) + 16);
  let cells = 0;
  const firstCell = [0];
  const starts = [from];
  for (let quad = from; quad < length; quad += 4) {
    const four = quad + 4 <= length ? view.getInt32(quad, true) : lastBytes(bytes, quad);
    for (let controls = controlBits(four); controls !== 0; controls &= (controls - 1) | 0) {
      const at = quad + firstSetByte(controls);
      const byte = bytes[at];
      if (cells + 2 > cellEnds.length) cellEnds = doubled(cellEnds);
      if (byte === TAB) cellEnds[cells++] = at;
      else if (byte === CR || (byte === LF && (at === 0 || bytes[at - 1] !== CR))) {
        cellEnds[cells++] = at;
        firstCell.push(cells);
        starts.push(byte === CR && bytes[at + 1] === LF ? at + 2 : at + 1);
      }
    }
  }
  if (starts[starts.length - 1] < length) {
    cellEnds[cells++] = length;
    firstCell.push(cells);
    starts.push(length);
  }
  return { cellEnds, firstCell, starts, lines: undefined };
}

/** The one to three bytes at the end of a block, padded with spaces. */
function lastBytes(bytes: Uint8Array, at: number): number {
  return (
    bytes[at] | ((bytes[at + 1] ?? SPACE) << 8) | ((bytes[at + 2] ?? SPACE) << 16) | (SPACE << 24)
  );
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const grown = new Int32Array(2 * array.length);
  grown.set(array);
  return grown;
}

/**
 * Rows aligned with spaces. In a row with more than `width` cells, a single space is taken as part
 * of a form.
 *
 *   1   New York   2   nsubj
 *      ^   ^      ^   ^        gaps; with `width` 4, the second is no cell's end
 */
export function indexAlignedRows(bytes: Uint8Array, from: number, width: number): Rows {
  const { starts } = indexTabbedRows(bytes, from);
  const isBlank = (at: number): boolean => bytes[at] === SPACE || bytes[at] === TAB;
  const cellEnds: number[] = [];
  const firstCell = [0];
  for (let row = 0; row + 1 < starts.length; row++) {
    let [start, end] = [starts[row], starts[row + 1]];
    while (end > start && isLineEnd(bytes[end - 1])) end--;
    while (start < end && isBlank(start)) start++;
    const gaps: number[] = [];
    for (let at = start; at + 1 < end; at++) if (isBlank(at) && !isBlank(at + 1)) gaps.push(at);
    let surplus = gaps.length + 1 - width;
    const isAligned = gaps.some((at) => isBlank(at - 1) || bytes[at] === TAB);
    for (const [index, at] of gaps.entries()) {
      if (isAligned && surplus > 0 && index > 0 && bytes[at] === SPACE && !isBlank(at - 1))
        surplus--;
      else cellEnds.push(at);
    }
    firstCell.push(cellEnds.push(end));
  }
  return { cellEnds: Int32Array.from(cellEnds), firstCell, starts, lines: undefined };
}

/** The rows before this offset; undefined if no row starts there. */
export function rowsUpTo(
  { cellEnds, firstCell, starts, lines }: Rows,
  end: number,
): Rows | undefined {
  const length = starts.lastIndexOf(end) + 1;
  if (length === 0) return undefined;
  return {
    cellEnds,
    firstCell: firstCell.slice(0, length),
    starts: starts.slice(0, length),
    lines: lines?.slice(0, length),
  };
}
