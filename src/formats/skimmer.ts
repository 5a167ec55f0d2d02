/**
 * The fast path. Most sentences of a clean CoNLL-U file are projective and unmarked, and the two transforms have nothing
 * to do to them. This checks them without allocating, four bytes at a time, and stops at the first thing that is out of
 * the ordinary. The scanner then reads the rest of the block, and alone decides what is an error.
 */
import { MAX_WORDS } from "../tree/heads.js";
import { isProjectiveForest } from "../tree/projectivity.js";
import { CR, controlBits, firstSetByte, HASH, LF, TAB, ZERO } from "./bytes.js";
import { MAX_LINE_BYTES } from "./limits.js";
import { holdsProj, LABEL_BYTES, MARK_BYTE, ODD_BYTE } from "./mark-bytes.js";

/** A sentence that is not projective, or may be marked. */
export interface SkimmedSpan {
  start: number;
  end: number;
  /** Lines of the block before it. */
  linesBefore: number;
  heads: number[];
  /** Where each word's DEPREL starts. */
  labelStarts: number[];
  projective: boolean;
  labelMarked: boolean;
  miscMarked: boolean;
}

const GIVE_UP = -1;
const DASH = 0x2d;
const DOT = 0x2e;
const heads: number[] = [0];
const labelStarts: number[] = [0];

export class Skimmer {
  /** Where the next sentence starts, and the lines before it. */
  offset: number;
  lines = 0;
  /** The sentences that were passed over, and their words. */
  passedSentences = 0;
  passedWords = 0;
  /** The sentence that the last step stopped at, if any. */
  found: SkimmedSpan | undefined = undefined;
  readonly #bytes: Uint8Array;
  readonly #view: DataView | undefined;

  constructor(bytes: Uint8Array, from: number) {
    const { length, byteOffset, buffer } = bytes;
    this.offset = from;
    this.#bytes = bytes;
    // Every loop below stops at a line end, and reads at most three bytes past it.
    const isSafe = bytes[length - 1] === LF && byteOffset + length + 3 <= buffer.byteLength && length <= MAX_LINE_BYTES;
    this.#view = isSafe ? new DataView(buffer, byteOffset, length + 3) : undefined;
  }

  /** The next sentence that needs a closer look; undefined at the end, or where the scanner must take over. */
  next(): SkimmedSpan | undefined {
    this.found = undefined;
    while (this.#view && !this.found && this.offset < this.#bytes.length) {
      const end = skimSentence(this.#bytes, this.#view, this.offset, this);
      if (end === GIVE_UP) break;
      this.offset = end;
    }
    return this.found;
  }
}

/** Gives the offset after the sentence's blank line. */
function skimSentence(bytes: Uint8Array, view: DataView, start: number, result: Skimmer): number {
  let at = start;
  let size = 0;
  let lines = 1;
  let labelBytes = 0;
  let miscMarked = false;
  for (; at < bytes.length && bytes[at] > CR; lines++) {
    let id = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9 && id <= MAX_WORDS; digit = bytes[++at] - ZERO) id = 10 * id + digit;
    if (bytes[at] === TAB && id === size + 1) {
      at = skipFiveCells(view, at + 1);
      if (at === GIVE_UP) return GIVE_UP;
      let head = bytes[at++] - ZERO;
      if (head < 0 || head > 9) return GIVE_UP;
      for (
        digit = bytes[at] - ZERO;
        digit >= 0 && digit <= 9 && head > 0 && head <= MAX_WORDS;
        digit = bytes[++at] - ZERO
      )
        head = 10 * head + digit;
      if (bytes[at++] !== TAB) return GIVE_UP;
      heads[++size] = head;
      labelStarts[size] = at;
      for (let byte = bytes[at]; byte > CR; byte = bytes[++at]) labelBytes |= LABEL_BYTES[byte];
      if (bytes[at] !== TAB) return GIVE_UP;
      at = nextControl(view, at + 1);
      if (bytes[at] !== TAB) return GIVE_UP;
      const misc = at + 1;
      at = nextControl(view, misc);
      if (holdsProj(bytes, misc, at)) miscMarked = true;
    } else if (
      bytes[at] === HASH ? id === 0 && (at === start || bytes[at - 1] === LF) : isOtherToken(bytes, at, id, size)
    ) {
      for (at = nextControl(view, at); bytes[at] === TAB; ) at = nextControl(view, at + 1);
    } else return GIVE_UP;
    if (bytes[at] === CR) at++;
    if (bytes[at++] !== LF) return GIVE_UP;
  }
  if (at < bytes.length && bytes[at] === CR) at++;
  if (at >= bytes.length || bytes[at++] !== LF || size === 0 || size > MAX_WORDS || labelBytes & ODD_BYTE)
    return GIVE_UP;

  if (at < bytes.length && !startsSentence(bytes, at)) return GIVE_UP;

  const projective = isProjectiveForest(heads, size + 1);
  const labelMarked = (labelBytes & MARK_BYTE) !== 0;
  if (projective && !labelMarked && !miscMarked) {
    result.passedSentences++;
    result.passedWords += size;
  } else {
    result.found = {
      start,
      end: at,
      linesBefore: result.lines,
      heads: heads.slice(0, size + 1),
      labelStarts: labelStarts.slice(0, size + 1),
      projective,
      labelMarked,
      miscMarked,
    };
  }
  result.lines += lines;
  return at;
}

/** Otherwise the blank line before may be a stray one. */
function startsSentence(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === HASH || (bytes[at] === ZERO + 1 && (bytes[at + 1] === TAB || bytes[at + 1] === DASH));
}

/** Whether the ID goes on as a range or an empty node that is in its place after word `size`. */
function isOtherToken(bytes: Uint8Array, at: number, id: number, size: number): boolean {
  if (
    !(bytes[at - 1] >= ZERO && bytes[at - 1] <= ZERO + 9) ||
    !(bytes[at] === DASH ? id === size + 1 : bytes[at] === DOT && id === size)
  )
    return false;
  let end = at + 1;
  while (bytes[end] >= ZERO && bytes[end] <= ZERO + 9) end++;
  return bytes[at + 1] > ZERO && end > at + 1 && bytes[end] === TAB;
}

function skipFiveCells(view: DataView, from: number): number {
  for (let at = from, wanted = 5; ; at += 4) {
    const four = view.getInt32(at, true);
    let controls = controlBits(four);
    const ones = controls >>> 7;
    if ((four ^ 0x09090909) & Math.imul(ones, 0x0f)) return GIVE_UP;
    const tabs = Math.imul(ones, 0x01010101) >>> 24;
    if (tabs >= wanted) {
      while (--wanted > 0) controls &= (controls - 1) | 0;
      return at + firstSetByte(controls) + 1;
    }
    wanted -= tabs;
  }
}

function nextControl(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const controls = controlBits(view.getInt32(at, true));
    if (controls !== 0) return at + firstSetByte(controls);
  }
}
