import { Dominance } from "./dominance.js";
import type { Heads } from "./heads.js";
import { nonProjectiveWords } from "./projectivity.js";

/** How far a tree is from projective. */
export interface Measures {
  /** The most gaps in any word's projection. */
  gapDegree: number;
  /** The most fragments under any arc that do not descend from the arc's head. */
  edgeDegree: number;
  /** No two disjoint subtrees interleave. */
  wellNested: boolean;
}

export function measure(heads: Heads): Measures {
  const dominance = new Dominance(heads);
  const crossing = nonProjectiveWords(heads);
  return {
    gapDegree: gapDegree(heads, dominance),
    edgeDegree: crossing.reduce(
      (most, word) => Math.max(most, edgeDegree(heads, dominance, word)),
      0,
    ),
    wellNested: !crossing.some((a) => crossing.some((b) => interleave(heads, dominance, a, b))),
  };
}

/** A projection has one run for each of its words, less one for each pair of neighbours in it. */
function gapDegree(heads: Heads, dominance: Dominance): number {
  const runs = heads.map(() => 1);
  for (let word = 2; word < heads.length; word++) {
    let shared = word;
    while (!dominance.dominates(shared, word - 1)) shared = heads[shared];
    runs[shared]--;
  }
  let most = 1;
  for (const word of dominance.bottomUp) {
    most = Math.max(most, runs[word]);
    runs[heads[word]] += runs[word];
  }
  return most - 1;
}

function edgeDegree(heads: Heads, dominance: Dominance, dependent: number): number {
  const head = heads[dependent];
  const [left, right] = [Math.min(head, dependent), Math.max(head, dependent)];
  let fragments = 0;
  for (let word = left + 1; word < right; word++) {
    if ((heads[word] <= left || heads[word] >= right) && !dominance.dominates(head, word))
      fragments++;
  }
  return fragments;
}

/** Two subtrees interleave exactly when two arcs cross and neither head dominates the other. */
function interleave(heads: Heads, dominance: Dominance, a: number, b: number): boolean {
  const underA = (word: number): boolean => word < a !== word < heads[a];
  return (
    underA(b) !== underA(heads[b]) &&
    !dominance.dominates(heads[a], heads[b]) &&
    !dominance.dominates(heads[b], heads[a])
  );
}
