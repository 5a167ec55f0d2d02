/**
 * The scanner's inner loops. Each takes the offset where a token starts, and gives the one after
 * it.
 */
import { binaryText, isDigit, ZERO } from "../bytes/bytes.js";

/** The bytes end before the token does. */
export const CUT_OFF = -1;
export const BROKEN = -2;

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const ESCAPE = /^(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/;
const LONGEST_ESCAPE = 5;
/** Python writes NaN for a missing number. */
const BARE_VALUE = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN)$/;
const IS_BARE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

export function skipSpace(bytes: Uint8Array, start: number, limit: number): number {
  let at = start;
  for (; at < limit; at++) {
    const byte = bytes[at];
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) break;
  }
  return at;
}

/**
 *   "say \"no\"", 3
 *   ^start      ^result
 */
export function skipString(bytes: Uint8Array, start: number, limit: number): number {
  for (let at = start + 1; at < limit; at++) {
    const byte = bytes[at];
    if (byte > QUOTE && byte !== BACKSLASH) continue;
    if (byte === QUOTE) return at + 1;
    if (byte < 0x20) return BROKEN;
    if (byte !== BACKSLASH) continue;
    const after = binaryText(bytes.subarray(at + 1, Math.min(limit, at + 1 + LONGEST_ESCAPE)));
    if (!ESCAPE.test(after))
      return after.length < LONGEST_ESCAPE && !after.includes('"') ? CUT_OFF : BROKEN;
    at++;
  }
  return CUT_OFF;
}

/** A number, true, false or null. `isEnd` says that nothing follows the limit. */
export function skipBare(bytes: Uint8Array, start: number, limit: number, isEnd: boolean): number {
  let at = start;
  let isDigits = true;
  for (; at < limit && IS_BARE[bytes[at]]; at++) isDigits &&= isDigit(bytes[at]);
  if (at === limit && !isEnd) return CUT_OFF;
  const isPlain = isDigits && at > start && (at === start + 1 || bytes[start] !== ZERO);
  const isNull =
    at === start + 4 &&
    bytes[start] === 0x6e &&
    bytes[start + 1] === 0x75 &&
    bytes[start + 2] === 0x6c &&
    bytes[start + 3] === 0x6c;
  return isPlain || isNull || BARE_VALUE.test(binaryText(bytes.subarray(start, at))) ? at : BROKEN;
}
