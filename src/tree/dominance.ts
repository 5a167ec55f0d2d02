import type { Heads } from "./heads.js";

type Arrays = Record<"rank" | "sizes" | "order" | "pending", Int32Array>;

/** Answers "does this word dominate that one?" in constant time. Every word dominates itself. */
export class Dominance {
  /** Position in a depth-first walk: a word's descendants follow it without a break. */
  readonly #rank: Int32Array;
  /** How many words each word dominates. */
  readonly #sizes: Int32Array;
  /** The first `#size` entries are the words, dependents before their heads. */
  readonly #order: Int32Array;
  readonly #size: number;

  constructor(heads: Heads, { rank, sizes, order, pending }: Arrays = freshArrays(heads.length)) {
    const size = heads.length - 1;
    for (let word = 0; word <= size; word++) pending[word] = sizes[word] = 0;
    for (let word = 1; word <= size; word++) pending[heads[word]]++;
    for (let start = 1, done = 0; start <= size; start++) {
      for (let word = start; word !== 0 && pending[word] === 0; word = heads[word]) {
        pending[word] = -1;
        pending[heads[word]]--;
        sizes[heads[word]] += ++sizes[word];
        order[done++] = word;
      }
    }
    sizes[0]++;

    const lastTaken = pending;
    rank[0] = lastTaken[0] = 0;
    for (let i = size - 1; i >= 0; i--) {
      const word = order[i];
      rank[word] = lastTaken[word] = lastTaken[heads[word]] + 1;
      lastTaken[heads[word]] += sizes[word];
    }
    this.#rank = rank;
    this.#sizes = sizes;
    this.#order = order;
    this.#size = size;
  }

  /** All words, dependents before their heads. */
  get bottomUp(): Int32Array {
    return this.#order.subarray(0, this.#size);
  }

  dominates(ancestor: number, word: number): boolean {
    // A negative offset becomes a huge one.
    return (this.#rank[word] - this.#rank[ancestor]) >>> 0 < this.#sizes[ancestor];
  }
}

function freshArrays(length: number): Arrays {
  const all = new Int32Array(4 * length);
  const [rank, sizes, order, pending] = [0, 1, 2, 3].map((part) =>
    all.subarray(part * length, (part + 1) * length),
  );
  return { rank, sizes, order, pending };
}
