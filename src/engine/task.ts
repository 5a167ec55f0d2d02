import { entry } from "../base/counts.js";
import type { Place } from "../base/errors.js";
import type { Purpose } from "../formats/corpus.js";
import type { FormatRequest } from "../formats/format.js";
import type { Edit, Sentence } from "../formats/sentence.js";
import type { Companion } from "./companion.js";

/**
 * What an operation does with one sentence. Any thread may take any block, so the merged results
 * must not depend on which task saw which sentence. Within that rule a task may keep state besides
 * its counts, such as a compiled grammar or a cache.
 */
export interface Task<Counts> {
  start(): Counts;
  /**
   * Gives the edits, or where the output is CoNLL-U perhaps the whole text. Throws an InputError
   * for a bad sentence, before it has counted anything. `note` reports on a good one. `position`
   * counts the run's sentences from 1, if the task needs it. `entry` is the sentence's own from the
   * companion, or undefined if that has ended.
   */
  visit(
    sentence: Sentence,
    counts: Counts,
    context: { note: (remark: Place) => void; position: number; entry: unknown },
  ): readonly Edit[] | string | undefined;
  /** The input may be tokenized text, or must be read as that. */
  plainText?: FormatRequest["plainText"];
  /** Which tree is wanted of a file that has two; by default the gold one. */
  reads?: Pick<Purpose, "isPredicted" | "followsMarks">;
  /** Cells that are no UTF-8 may pass, because the task never shows them. */
  passThrough?: boolean;
  /** The task reads no tree, so it takes sentences with HEAD `_`, or with a broken one. */
  ignoresTrees?: boolean;
  /** The task takes a sentence whose heads form a cycle or point out of it. */
  mendsTrees?: boolean;
  /**
   * Adds what the task has held back. It is called after each input, and after each block on
   * another thread.
   */
  flush?(counts: Counts): void;
  /** The task needs each sentence's `position`. */
  needsPositions?: boolean;
  /** Only on the main thread. A run with one takes a single input. */
  companion?: Companion | undefined;
  /** The task does nothing with a sentence that is projective and unmarked. */
  passesPlain?: boolean;
  /** How another thread makes the same task. `defineTask` sets it. */
  recipe?: Recipe;
  /** What saved counts are marked with, so that only like ones merge. */
  savedAs?: { kind: string; options?: unknown };
  /** Bytes that make a worthwhile share of work, where that is less than for a plain scan. */
  blockBytes?: number | undefined;
}

/**
 * Plain data: the module that defines a task, the task's place among those of the module, and its
 * options.
 */
export interface Recipe {
  module: string;
  index: number;
  options: unknown;
}

const makers = new Map<string, ((options: unknown) => Promise<Task<unknown>>)[]>();

/**
 * Defines a task that other threads can make too. Call it at the top level of a module, with
 * `import.meta.url`. The options must be plain data.
 */
export function defineTask<Options, Made extends Task<unknown>>(
  module: string,
  make: (options: Options) => Made | Promise<Made>,
): (options: Options) => Promise<Made> {
  const ofModule = entry(makers, module, () => []);
  const index = ofModule.length;
  const maker = async (options: Options): Promise<Made> => ({
    ...(await make(options)),
    recipe: { module, index, options },
  });
  // Only `maker` writes recipes with this index, so their options are of its type.
  ofModule.push((options) => maker(options as Options));
  return maker;
}

/** The task of a recipe whose module has been loaded. */
export function taskOf({ module, index, options }: Recipe): Promise<Task<unknown>> {
  return entry(makers, module, () => [])[index](options);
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
