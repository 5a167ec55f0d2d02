import { Dominance } from "./dominance.js";
import { dependentsOf, type Heads, subtreeOf, zeros } from "./heads.js";
import { minimalLift } from "./lift.js";

/**
 * The roots of a forest with the stretch of words each spans. A root is covered if that stretch
 * lies under an arc.
 */
export class Roots {
  readonly #first: number[];
  readonly #last: number[];
  #roots: number[];

  constructor(heads: Heads, eligible: (root: number) => boolean = () => true) {
    this.#first = heads.map((_, word) => word);
    this.#last = this.#first.slice();
    for (const word of new Dominance(heads).bottomUp) {
      this.#first[heads[word]] = Math.min(this.#first[heads[word]], this.#first[word]);
      this.#last[heads[word]] = Math.max(this.#last[heads[word]], this.#last[word]);
    }
    this.#roots = dependentsOf(heads)[0].filter(eligible);
  }

  /** The roots that the arc covers and that no earlier call took. */
  takeCovered(word: number, head: number): number[] {
    if (head === 0) return [];
    const [left, right] = word < head ? [word, head] : [head, word];
    const isCovered = (root: number): boolean =>
      left < this.#first[root] && this.#last[root] < right;
    const covered = this.#roots.filter(isCovered);
    if (covered.length) this.#roots = this.#roots.filter((root) => !isCovered(root));
    return covered;
  }
}

/**
 * Attaches each covered root to one end of the first arc that covers it, arcs taken in the order of
 * their dependents.
 */
export function attachCoveredRoots(heads: Heads, end: "left" | "right" | "head"): number[] {
  const attached = heads.slice();
  const roots = new Roots(heads);
  for (let word = 1; word < heads.length; word++) {
    const head = attached[word];
    const target =
      end === "head" ? head : end === "left" ? Math.min(word, head) : Math.max(word, head);
    for (const root of roots.takeCovered(word, head)) attached[root] = target;
  }
  return attached;
}

/**
 * The minimal lift of the sentence as it would be with each covered root's subtree moved out to the
 * end.
 */
export function minimalLiftIgnoringCoveredRoots(heads: Heads): number[] {
  const dependents = dependentsOf(heads);
  const roots = new Roots(heads);
  const group = zeros(heads.length);
  for (const root of heads.flatMap((head, word) => roots.takeCovered(word, head))) {
    for (const word of subtreeOf(dependents, root)) group[word] = root;
  }
  const order = heads.map((_, word) => word).sort((a, b) => group[a] - group[b] || a - b);
  const position = zeros(heads.length);
  for (const [index, word] of order.entries()) position[word] = index;
  const lifted = minimalLift(order.map((word) => position[heads[word]]));
  return position.map((index) => order[lifted[index]]);
}
