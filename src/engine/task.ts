import type { Place } from "../base/errors.js";
import type { Edit, Sentence } from "../formats/sentence.js";

/**
 * What a command does with one sentence. It keeps no state but its counts, so any thread can take
 * any block.
 */
export interface Task<Counts> {
  start(): Counts;
  /**
   * Gives the edits, or where the output is CoNLL-U perhaps the whole text. Throws an InputError
   * for a bad sentence, before it has counted anything. `note` reports on a good one.
   */
  visit(
    sentence: Sentence,
    counts: Counts,
    note: (remark: Place) => void,
  ): readonly Edit[] | string | undefined;
  /** The input may be tokenized text, or must be read as that. */
  plainText?: "allowed" | "forced";
  /** Cells that are no UTF-8 may pass, because the task never shows them. */
  passThrough?: boolean;
  /** The task reads no tree, so it takes sentences with HEAD `_`, or with a broken one. */
  ignoresTrees?: boolean;
  /** The task does nothing with a sentence that is projective and unmarked. */
  passesPlain?: boolean;
  /** How to make the same task in another thread: its entry in node/worker.ts, and the argument. */
  recipe?: { name: string; options: unknown };
  /** Bytes that make a worthwhile share of work, where that is less than for a plain scan. */
  blockBytes?: number;
}

export const ERROR_POLICIES = ["fail", "keep", "skip"] as const;
export type ErrorPolicy = (typeof ERROR_POLICIES)[number];

/** What was read, whatever the task. */
export interface Totals {
  sentences: number;
  words: number;
  /** Sentences with HEAD `_`, which pass through unchanged. */
  unparsed: number;
  /** Sentences that were kept or skipped for a fault. */
  bad: number;
  /** Sentences with a blank line missing before them, or a stray one inside. */
  irregular: number;
}

export function emptyTotals(): Totals {
  return { sentences: 0, words: 0, unparsed: 0, bad: 0, irregular: 0 };
}
