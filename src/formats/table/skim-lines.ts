/**
 * The skimmer's inner loops. Each takes the offset where a line starts, and gives that of the next
 * line or GIVE_UP.
 */
import { controlBits, firstSetByte, isDigit } from "../bytes/bytes.js";
import { holdsProj, LABEL_BYTES, MARK_IN_MISC } from "../bytes/mark-bytes.js";

export const GIVE_UP = -1;

// V8 folds a module's own constants into the code, but not imported ones; here that is a tenth of
// the time.
const [TAB, LF, CR, HASH, DASH, DOT, ZERO] = Array.from("\t\n\r#-.0", (character) =>
  character.charCodeAt(0),
);
const MOST_DIGITS = 6;
const FOUR_TABS = 0x09090909;
/** Tab differs from every other control byte in these bits. */
const LOW_HALF = 0x0f;
/** Multiplying by this adds up four bytes in the top one. */
const SUM_OF_BYTES = 0x01010101;

/** What `skimWordLine` last found. */
export const lastWord = { head: 0, labelStart: 0, signs: 0 };

/**
 * Ten cells, of which the first is `word` and the seventh a number with no leading zero.
 *
 *   7→sister→sister→NOUN→_→_→2→nmod→_→SpaceAfter=No⏎
 *   ^start                   ^ ^labelStart         ^end
 *                            headStart
 */
export function skimWordLine(
  bytes: Uint8Array,
  view: DataView,
  start: number,
  word: number,
): number {
  let at = start;
  let id = 0;
  for (let digit = bytes[at] - ZERO; digit >>> 0 <= 9; digit = bytes[++at] - ZERO)
    id = (Math.imul(10, id) + digit) | 0;
  if (id !== word || bytes[at] !== TAB || at - start > MOST_DIGITS) return GIVE_UP;

  const headStart = skipFiveCells(view, at + 1);
  if (headStart === GIVE_UP) return GIVE_UP;
  let head = 0;
  at = headStart;
  for (let digit = bytes[at] - ZERO; digit >>> 0 <= 9; digit = bytes[++at] - ZERO)
    head = (Math.imul(10, head) + digit) | 0;
  const digits = at - headStart;
  if (bytes[at++] !== TAB || digits > MOST_DIGITS || (digits !== 1 && bytes[headStart] <= ZERO))
    return GIVE_UP;
  lastWord.head = head;
  lastWord.labelStart = at;

  let signs = 0;
  for (let byte = bytes[at]; byte > CR; byte = bytes[++at]) signs |= LABEL_BYTES[byte];
  if (bytes[at] !== TAB) return GIVE_UP;
  at = nextControl(view, at + 1);
  if (bytes[at++] !== TAB) return GIVE_UP;
  const end = nextControl(view, at);
  lastWord.signs = holdsProj(view, at, end) ? signs | MARK_IN_MISC : signs;
  return pastLineEnd(bytes, end);
}

/**
 * A comment, or a range or empty node that is in its place after word `size`. With `size` 4:
 *
 *   # text = …⏎      5-6→du→_→…⏎      4.1→left→…⏎
 *   ^start           ^start           ^start
 */
export function skimOtherLine(
  bytes: Uint8Array,
  view: DataView,
  start: number,
  size: number,
): number {
  if (bytes[start] !== HASH && !isOtherToken(bytes, start, size)) return GIVE_UP;
  let at = start - 1;
  do at = nextControl(view, at + 1);
  while (bytes[at] === TAB);
  return pastLineEnd(bytes, at);
}

export function startsSentence(bytes: Uint8Array, at: number): boolean {
  return (
    bytes[at] === HASH ||
    (bytes[at] === ZERO + 1 && (bytes[at + 1] === TAB || bytes[at + 1] === DASH))
  );
}

function isOtherToken(bytes: Uint8Array, start: number, size: number): boolean {
  let at = start;
  let id = 0;
  while (isDigit(bytes[at])) id = 10 * id + bytes[at++] - ZERO;
  const joint = bytes[at];
  if (
    at === start ||
    (joint !== DASH && joint !== DOT) ||
    id !== size + Number(joint === DASH) ||
    bytes[++at] <= ZERO
  )
    return false;
  while (isDigit(bytes[at])) at++;
  return bytes[at] === TAB;
}

function pastLineEnd(bytes: Uint8Array, end: number): number {
  const at = bytes[end] === CR ? end + 1 : end;
  return bytes[at] === LF ? at + 1 : GIVE_UP;
}

/**
 * Counts tabs four bytes at a time, and gives up at any other control byte.
 *
 *   7→sister→sister→NOUN→_→_→2→nmod
 *     ^from                  ^result
 */
function skipFiveCells(view: DataView, from: number): number {
  for (let at = from, wanted = 5; ; at += 4) {
    const four = view.getInt32(at, true);
    let controls = controlBits(four);
    // 1 in each control byte, and 0 in the others.
    const ones = controls >>> 7;
    const isNoTab = (four ^ FOUR_TABS) & Math.imul(ones, LOW_HALF);
    if (isNoTab) return GIVE_UP;
    const tabs = Math.imul(ones, SUM_OF_BYTES) >>> 24;
    if (tabs >= wanted) {
      // Clears the lowest bit for each tab before the wanted one.
      while (--wanted > 0) controls &= (controls - 1) | 0;
      return at + firstSetByte(controls) + 1;
    }
    wanted -= tabs;
  }
}

/**
 *   SpaceAfter=No⏎
 *   ^from        ^result
 */
function nextControl(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const controls = controlBits(view.getInt32(at, true));
    if (controls !== 0) return at + firstSetByte(controls);
  }
}
