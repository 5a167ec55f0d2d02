/**
 * A formalism whose parser takes a `Guide` gets parsing, checking and generating from this folder.
 * Checking is parsing with the arcs of one tree, and pruning is checking the likely trees.
 */

import type { Tally } from "../../base/counts.js";
import type { Random } from "../../base/random.js";
import type { Category } from "../../patterns/category.js";
import type { Heads } from "../../tree/heads.js";
import type { Derivation } from "../chart/best-derivations.js";
import type { Budget } from "../chart/budget.js";
import type { Item } from "../chart/forest.js";
import type { Valency } from "../valency.js";
import type { Vocabulary } from "../vocabulary.js";
import type { GivenTree, Guide } from "./guide.js";

/** The tree of a derivation. Each category has its word's relation; slot 0 holds TOP. */
export interface Reconstruction {
  heads: number[];
  categories: Category[];
  /** The derivation in the formalism's own notation. */
  steps(): string[];
}

export interface FilledChart {
  /** The item for the whole sentence, if there is one. It is not scored yet. */
  goal: Item | undefined;
  read(derivation: Derivation): Reconstruction;
  /** If a tree was given and not derived: a word that could not join its head. */
  stuckWord(tree: GivenTree): number;
}

/** A sentence that may be in the language. Each array has a filler in slot 0. */
export interface Proposal {
  heads: Heads;
  /** With relations. */
  categories: readonly Category[];
}

export interface ChartParser {
  /** How often the rules introduce each relation. */
  relationCounts: Tally;
  /** The frames and modifiers of such a head, in any order. It matches dependents by relation alone. */
  outlineOf(head: Category): Valency;
  /** False only if no phrase of such a word can be what this pattern of an outline asks for. */
  mayFit(pattern: Category, word: Category): boolean;
  fill(forms: readonly string[], guide: Guide, budget: Budget): FilledChart;
  /** One random try. The parser judges the result, so it need not obey every rule. */
  propose(vocabulary: Vocabulary, random: Random, maxWords: number): Proposal | undefined;
}
