/** The library's operations on plain arrays. */
import {
  addToEvaluation,
  type Evaluation,
  emptyEvaluation,
  summarizeEvaluation,
} from "../analysis/evaluation.js";
import { addToStats, emptyStats, type Stats, summarizeStats } from "../analysis/stats.js";
import { InputError, refuse } from "../base/errors.js";
import { oneOf } from "../base/option-checks.js";
import { encode } from "../transform/encode.js";
import { writeLabel } from "../transform/label-notation.js";
import { type EncodingOptions, resolveEncoding } from "../transform/options.js";
import { readMarks, refuseMarked } from "../transform/read-marks.js";
import { restore } from "../transform/restore.js";
import { findTreeProblem, type Heads } from "../tree/heads.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import type { LabelledTree } from "../tree/tagged-tree.js";

/**
 * `heads[i]` and `labels[i]` belong to word i + 1, as in the HEAD and DEPREL columns; a root has
 * head 0.
 */
export interface Tree {
  heads: ArrayLike<number>;
  labels: ArrayLike<string>;
}

export interface TreeOptions extends Omit<EncodingOptions, "notation"> {
  notation?: "malt" | "spacy" | undefined;
}

function checkedHeads(given: ArrayLike<number>): Heads {
  const heads = [0].concat(Array.from(given));
  const problem = findTreeProblem(heads);
  if (problem) throw new InputError(problem);
  return heads;
}

function checkedTree({ heads, labels }: Tree): LabelledTree {
  const relations = [""].concat(Array.from(labels));
  if (heads.length !== labels.length || relations.some((label) => typeof label !== "string")) {
    refuse(
      "misaligned",
      `the ${heads.length} heads do not each have a label`,
      "Give one head and one string a word",
    );
  }
  return { heads: checkedHeads(heads), relations };
}

/** The words, counted from 1, whose arcs are non-projective. */
export function nonProjectiveArcs(heads: ArrayLike<number>): number[] {
  return nonProjectiveWords(checkedHeads(heads));
}

/** Lifts one tree and records the lifts in its labels. */
export function projectivize(
  tree: Tree,
  options: TreeOptions = {},
): { heads: number[]; labels: string[] } {
  const notation = oneOf("notation", options.notation, ["malt", "spacy"]);
  const checked = checkedTree(tree);
  refuseMarked(checked.relations);
  const { heads, relations, marks } = encode(checked, resolveEncoding(options));
  return {
    heads: heads.slice(1),
    labels: relations.map((relation, word) => writeLabel(relation, marks[word], notation)).slice(1),
  };
}

/**
 * Undoes the lifts in one tree. `unplaced` lists the marked words, counted from 1, for which no
 * head was found.
 */
export function deprojectivize(tree: Tree): {
  heads: number[];
  labels: string[];
  unplaced: number[];
} {
  const checked = checkedTree(tree);
  const marked = readMarks({ heads: checked.heads, projective: false }, checked.relations);
  const heads = restore(marked);
  const unplaced = marked.marks.flatMap((mark, word) =>
    mark?.lifted && heads[word] === marked.heads[word] ? [word] : [],
  );
  return { heads: heads.slice(1), labels: marked.relations.slice(1), unplaced };
}

/** `stats` for trees in memory. */
export function statsOfTrees(trees: Iterable<Tree>): Stats {
  const counts = emptyStats();
  for (const tree of trees) addToStats(counts, checkedTree(tree));
  return summarizeStats(counts);
}

/** `evaluate` for trees in memory. */
export function evaluateTrees(
  gold: readonly Tree[],
  system: readonly Tree[],
  { subtypes = true }: { subtypes?: boolean } = {},
): Evaluation {
  const counts = emptyEvaluation();
  for (let index = 0; index < Math.max(gold.length, system.length); index++) {
    if (gold[index]?.heads.length !== system[index]?.heads.length) {
      refuse(
        "misaligned",
        `tree ${index + 1} is missing on one side, or differs in length`,
        "Give the same sentences on both sides",
      );
    }
    addToEvaluation(counts, checkedTree(gold[index]), checkedTree(system[index]), subtypes);
  }
  return summarizeEvaluation(counts, subtypes);
}
