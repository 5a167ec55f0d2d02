/**
 * The words that the PP-GDG code uses beyond the paper's, with "who" in "who do you think she
 * invited" as the example.
 *
 *   reading       a category that the word may have: N[wh=+]
 *   nonterminal   a reading with a relation, and the rules that apply to it: obj:N[wh=+]
 *   candidate     one word of the sentence, taken as one nonterminal: word 1 as obj:N[wh=+]
 *   gap           the place of a lifted word under its syntactic governor, "invited"
 *   filler        what a gap waits for: some obj:N[wh=+], whichever word it turns out to be
 *   condition     a gap on its way up, with how much of the l-rule's path it has passed
 *   arrival       a lifted word that has joined its linear governor, "think"
 *   open lifts    the conditions and arrivals of a chart item that have not met yet
 *
 * Weights are log probabilities. chart/forest.ts defines an item's `score`, `outside` and estimate.
 */

import type { Category } from "../../patterns/category.js";
import type { HeadRules } from "./head-rules.js";
import type { LiftPath } from "./lift-path.js";

export interface Nonterminal {
  /** With the relation. */
  category: Category;
  /** The same for all nonterminals of one reading. */
  readingId: number;
  /** The same for all nonterminals that no pattern of the grammar tells apart. */
  classId: number;
  rules: HeadRules;
  /** Where its lift starts; null if no l-rule lifts it. */
  lift: LiftPath | null;
}

export interface Candidate {
  /** Among all candidates of the sentence. */
  id: number;
  word: number;
  symbol: Nonterminal;
  /** Undefined if it may not be lifted. */
  filler: Filler | undefined;
  /** The weight of the reading. */
  weight: number;
}

/** A candidate before it is numbered. */
export type UnplacedCandidate = Pick<Candidate, "symbol" | "weight">;

export interface Filler {
  id: number;
  symbol: Nonterminal;
  /** The words of the sentence that could be it. */
  words: number[];
}
