import { type Heads, zeros } from "./heads.js";

/** Answers "does this word dominate that one?" in constant time. Every word dominates itself. */
export class Dominance {
  /** Position in a depth-first walk: a word's descendants follow it without a break. */
  readonly #rank: number[];
  /** How many words each word dominates. */
  readonly sizes: number[];
  /** All words, dependents before their heads. */
  readonly bottomUp: number[];

  constructor(heads: Heads) {
    const size = heads.length - 1;
    const waiting = zeros(size + 1);
    const sizes = zeros(size + 1);
    const bottomUp = zeros(size);
    for (let word = 1; word <= size; word++) waiting[heads[word]]++;
    for (let start = 1, done = 0; start <= size; start++) {
      for (let word = start; word !== 0 && waiting[word] === 0; word = heads[word]) {
        waiting[word] = -1;
        waiting[heads[word]]--;
        sizes[heads[word]] += ++sizes[word];
        bottomUp[done++] = word;
      }
    }
    sizes[0]++;

    const rank = zeros(size + 1);
    const lastTaken = waiting;
    lastTaken[0] = 0;
    for (let i = size - 1; i >= 0; i--) {
      const word = bottomUp[i];
      rank[word] = lastTaken[word] = lastTaken[heads[word]] + 1;
      lastTaken[heads[word]] += sizes[word];
    }
    this.#rank = rank;
    this.sizes = sizes;
    this.bottomUp = bottomUp;
  }

  dominates(ancestor: number, word: number): boolean {
    const offset = this.#rank[word] - this.#rank[ancestor];
    return offset >= 0 && offset < this.sizes[ancestor];
  }
}
