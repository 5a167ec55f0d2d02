/** What the parsers of all formalisms do around their charts. */

import type { Tally } from "../base/counts.js";
import { count, mostFrequentFirst } from "../base/counts.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import type { Line } from "./file/statements.js";
import { countOf, PLAIN_RELATION, ROOT_RELATION, sharedOf } from "./file/statements.js";
import type { ParseOptions, ParseResult, Violation } from "./formalism.js";
import type { Reading } from "./lexicon.js";

/** The readings of each word, with none in slot 0. */
export type Readings = readonly (readonly Reading[])[];

export function unknownWordsOf(readings: Readings): number[] {
  return readings.flatMap((ofWord, word) => (word > 0 && ofWord.length === 0 ? [word] : []));
}

export function unknownWordFaults(readings: Readings): Violation[] {
  return unknownWordsOf(readings).map((word) => ({
    word,
    rule: "lexicon",
    reason: "the word is not in the lexicon and has no tag",
    construction: "a word with no category",
  }));
}

/** What the grammar calls the root: the relation of its most frequent start category. */
export function rootRelationOf(grammar: readonly Line[]): string {
  const relations: Tally = new Map();
  for (const start of sharedOf(grammar, "start"))
    count(relations, start.category.relation ?? ROOT_RELATION, countOf(start));
  return mostFrequentFirst(relations)[0][0];
}

/** Every word under the first. */
export function fallbackResult(
  status: "no-parse" | "over-limit",
  readings: Readings,
  rootRelation: string,
  options: ParseOptions,
): ParseResult {
  const heads = readings.map((_, word) => Number(word > 1));
  const relations = heads.map((head) => (head === 0 ? rootRelation : PLAIN_RELATION));
  return {
    status,
    parses: [
      { heads, linearHeads: heads, relations, categories: undefined, logProbability: undefined },
    ],
    count: options.count && status === "no-parse" ? 0n : undefined,
    unknownWords: unknownWordsOf(readings),
  };
}

/** The relation under which a tree's word is checked. */
export function relationIn(
  { heads, relations }: LabelledTree,
  word: number,
  hasLabels: boolean,
): string {
  return hasLabels ? relations[word] : heads[word] === 0 ? ROOT_RELATION : PLAIN_RELATION;
}
