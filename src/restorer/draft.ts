import { shortHash } from "../base/random.js";
import { Dominance } from "../tree/dominance.js";
import type { Heads } from "../tree/heads.js";
import { dependentsOf } from "../tree/heads.js";

/** A tree that is being mended, and what would follow if one word moved. */
export class Draft {
  readonly heads: number[];
  readonly relations: string[];
  /** The hash of each relation. */
  readonly labels: number[];
  dependents: number[][];
  #dominance: Dominance;

  constructor(heads: Heads, relations: readonly string[]) {
    this.heads = heads.slice();
    this.relations = relations.slice();
    this.labels = relations.map(shortHash);
    this.dependents = dependentsOf(heads);
    this.#dominance = new Dominance(heads);
  }

  /** The new head must not be below the word. */
  move(word: number, head: number, relation: string): void {
    this.heads[word] = head;
    this.relations[word] = relation;
    this.labels[word] = shortHash(relation);
    this.dependents = dependentsOf(this.heads);
    this.#dominance = new Dominance(this.heads);
  }

  dominates(ancestor: number, word: number): boolean {
    return this.#dominance.dominates(ancestor, word);
  }

  /**
   * With the word under this head: how many words between the two descend from neither. The arc is
   * non-projective if there is one.
   */
  strangersBetween(word: number, head: number): number {
    const dominance = this.#dominance;
    let strangers = 0;
    for (let other = Math.min(word, head) + 1, end = Math.max(word, head); other < end; other++) {
      if (!dominance.dominates(head, other) && !dominance.dominates(word, other)) strangers++;
    }
    return strangers;
  }

  /**
   * With the word under this head: the head's ancestors up to the one that it would be lifted to.
   * Empty for a projective arc.
   */
  liftFrom(word: number, head: number): number[] {
    const ancestors: number[] = [];
    for (let step = head; this.strangersBetween(word, step) > 0; step = this.heads[step])
      ancestors.push(this.heads[step]);
    return ancestors;
  }
}
