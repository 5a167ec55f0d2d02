/**
 * The fast path. Most sentences of a clean CoNLL-U file are projective and unmarked, and the two
 * transforms have nothing to do to them. This checks them without allocating, four bytes at a time,
 * and stops at the first thing that is out of the ordinary. The scanner then reads the rest of the
 * block, and alone decides what is an error.
 */
import { MAX_WORDS } from "../../tree/heads.js";
import { isProjectiveForest } from "../../tree/projectivity.js";
import { CR, LF } from "../bytes/bytes.js";
import { MAX_LINE_BYTES } from "../bytes/limits.js";
import { MARK_BYTE, MARK_IN_MISC, ODD_BYTE } from "../bytes/mark-bytes.js";
import { GIVE_UP, lastWord, skimOtherLine, skimWordLine, startsSentence } from "./skim-lines.js";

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

const heads: number[] = [0];
const labelStarts: number[] = [0];

export class Skimmer {
  /** Where the next sentence starts, and the lines before it. */
  offset: number;
  lines = 0;
  /** The sentences that were passed over, and their words. */
  passedSentences = 0;
  passedWords = 0;
  /** The signs of marks in the last sentence. */
  #signs = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView | undefined;

  constructor(bytes: Uint8Array, from: number) {
    const { length, byteOffset, buffer } = bytes;
    this.offset = from;
    this.#bytes = bytes;
    // Every loop over a line stops at a line end, and reads at most three bytes past it.
    const isSafe =
      bytes[length - 1] === LF &&
      byteOffset + length + 3 <= buffer.byteLength &&
      length <= MAX_LINE_BYTES;
    this.#view = isSafe ? new DataView(buffer, byteOffset, length + 3) : undefined;
  }

  /**
   * The next sentence that needs a closer look; undefined at the end, or where the scanner must
   * take over.
   */
  next(): SkimmedSpan | undefined {
    const bytes = this.#bytes;
    const view = this.#view;
    while (view && this.offset < bytes.length) {
      const start = this.offset;
      const linesBefore = this.lines;
      const size = this.#skimSentence(bytes, view);
      if (size === GIVE_UP) break;
      const signs = this.#signs;
      const projective = isProjectiveForest(heads, size + 1);
      if (projective && signs === 0) {
        this.passedSentences++;
        this.passedWords += size;
        continue;
      }
      return {
        start,
        end: this.offset,
        linesBefore,
        heads: heads.slice(0, size + 1),
        labelStarts: labelStarts.slice(0, size + 1),
        projective,
        labelMarked: (signs & MARK_BYTE) !== 0,
        miscMarked: (signs & MARK_IN_MISC) !== 0,
      };
    }
    return undefined;
  }

  /**
   * Moves past the sentence's blank line, and gives the number of its words.
   *
   *   # sent_id = 1⏎1→Go→…⏎2→home→…⏎⏎# sent_id = 2⏎
   *   ^offset before                 ^offset after
   */
  #skimSentence(bytes: Uint8Array, view: DataView): number {
    let at = this.offset;
    let size = 0;
    let lines = 1;
    let signs = 0;
    for (; at < bytes.length && bytes[at] > CR; lines++) {
      const next = skimWordLine(bytes, view, at, size + 1);
      if (next !== GIVE_UP) {
        heads[++size] = lastWord.head;
        labelStarts[size] = lastWord.labelStart;
        signs |= lastWord.signs;
      }
      at = next !== GIVE_UP ? next : skimOtherLine(bytes, view, at, size);
      if (at === GIVE_UP) return GIVE_UP;
    }
    if (at < bytes.length && bytes[at] === CR) at++;
    if (
      at >= bytes.length ||
      bytes[at++] !== LF ||
      size === 0 ||
      size > MAX_WORDS ||
      signs & ODD_BYTE
    )
      return GIVE_UP;
    // Otherwise the blank line may be a stray one.
    if (at < bytes.length && !startsSentence(bytes, at)) return GIVE_UP;
    this.offset = at;
    this.lines += lines;
    this.#signs = signs;
    return size;
  }
}
