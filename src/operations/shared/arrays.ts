import { InputError, refuse } from "../../base/errors.js";
import type { Heads } from "../../tree/heads.js";
import { findTreeProblem, MAX_WORDS } from "../../tree/heads.js";
import { nonProjectiveWords } from "../../tree/projectivity.js";
import type { LabelledTree } from "../../tree/tagged-tree.js";

/**
 * `heads[i]` and `labels[i]` belong to word i + 1, as in the HEAD and DEPREL columns; a root has
 * head 0.
 */
export interface Tree {
  heads: ArrayLike<number>;
  labels: ArrayLike<string>;
}

function checkedHeads(given: ArrayLike<number>): Heads {
  const heads = [0].concat(Array.from(given));
  const problem = findTreeProblem(heads);
  if (problem) throw new InputError(problem);
  return heads;
}

export function checkedTree(tree: Tree): LabelledTree {
  return { relations: predictedTree(tree).relations, heads: checkedHeads(tree.heads) };
}

/** A parser's heads must be whole numbers, but need make no tree. */
export function predictedTree({ heads, labels }: Tree): LabelledTree {
  const relations = [""].concat(Array.from(labels));
  if (heads.length !== labels.length || relations.some((label) => typeof label !== "string")) {
    refuse(
      "misaligned",
      `the ${heads.length} heads do not each have a label`,
      "Give one head and one string a word",
    );
  }
  const given = [0].concat(Array.from(heads));
  return {
    heads: given.every(Number.isInteger) && heads.length <= MAX_WORDS ? given : checkedHeads(heads),
    relations,
  };
}

/** The words, counted from 1, whose arcs are non-projective. */
export function nonProjectiveArcs(heads: ArrayLike<number>): number[] {
  return nonProjectiveWords(checkedHeads(heads));
}
