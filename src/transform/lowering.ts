import { zeros } from "../tree/heads.js";
import { type Blocks, blocksOf, blocksOfProjective } from "../tree/projectivity.js";
import { Workspace } from "../tree/workspace.js";
import type { MarkedTree } from "./marks.js";

const workspace = new Workspace(
  "firstDependent",
  "nextSibling",
  "below",
  "depth",
  "inconsistent",
  "owner",
  "state",
  "queue",
);
const PLACED = 1;
const VISITED = 2;

/**
 * A linear tree on its way back to the syntactic one. `run` takes the lifted words top-down; for
 * each, `survey` describes every other word as a place to put it. Ranking those places is the
 * caller's business. All lowerings share their work arrays: once the next is made, only `heads` and
 * `blocks` of this one hold.
 */
export class Lowering {
  /** The current tree. */
  readonly heads: number[];
  /**
   * The blocks of the linear tree. A lowering lifts back to that tree as long as it widens none of
   * them.
   */
  readonly blocks: Blocks;
  /** The current dependents of each word, as linked lists that end in 0. */
  readonly firstDependent: Int32Array;
  readonly nextSibling: Int32Array;

  /**
   * The first `belowCount` entries: the words below the surveyed word's head and outside its own
   * subtree, top-down.
   */
  readonly below: Int32Array;
  belowCount = 0;
  /** For each word in `below`: its arcs down from the linear head. */
  readonly depth: Int32Array;
  /**
   * For each word in `below`: 1 if the surveyed word, attached there, would not be lifted back to
   * its linear head.
   */
  readonly inconsistent: Int32Array;

  /** Holds the surveyed word for each word in its subtree. */
  readonly #owner: Int32Array;
  readonly #marks: MarkedTree["marks"];

  constructor({ heads: linear, marks, projective }: MarkedTree) {
    const length = linear.length;
    this.heads = linear.slice();
    this.blocks = projective ? blocksOfProjective(linear) : blocksOf(linear);
    const arrays = workspace.arrays(length + 1);
    this.firstDependent = arrays.firstDependent;
    this.nextSibling = arrays.nextSibling;
    this.below = arrays.below;
    this.depth = arrays.depth;
    this.inconsistent = arrays.inconsistent;
    this.#marks = marks;
    this.#owner = arrays.owner;
    for (let word = 0; word <= length; word++)
      arrays.firstDependent[word] = arrays.owner[word] = arrays.state[word] = 0;
    for (let word = length - 1; word >= 1; word--) this.#link(word, linear[word]);
  }

  /**
   * Asks `place` for the head of each lifted word, after surveying for it. A head's lifted
   * dependents go left to right, and only after those of all its current ancestors: by then
   * everything that belongs below it is there.
   */
  run(place: (word: number) => number): void {
    const { heads, firstDependent, nextSibling } = this;
    const marks = this.#marks;
    let waiting = 0;
    for (let word = 1; word < heads.length; word++) if (marks[word]?.lifted) waiting++;
    const { state, queue } = workspace.arrays(heads.length);
    queue[0] = 0;
    for (let i = 0, queued = 1; waiting > 0; i++) {
      const head = queue[i];
      // Words lowered onto this head were put at the front, so its own dependents are still in
      // order.
      for (let word = firstDependent[head], next = 0; word !== 0; word = next) {
        next = nextSibling[word];
        if (!marks[word]?.lifted || state[word] === PLACED) continue;
        state[word] = PLACED;
        waiting--;
        this.#survey(word);
        const target = place(word);
        if (target === head) continue;
        this.#unlink(word);
        this.#link(word, target);
        if (state[target] === VISITED) queue[queued++] = word;
      }
      state[head] = VISITED;
      for (let word = firstDependent[head]; word !== 0; word = nextSibling[word])
        queue[queued++] = word;
    }
  }

  /** Whether this word is in `below`. */
  isBelow(word: number): boolean {
    return this.below.subarray(0, this.belowCount).includes(word);
  }

  /** The words that are neither the surveyed word's head nor below that head. */
  elsewhere(word: number): number[] {
    const isBelow = zeros(this.heads.length);
    for (let i = 0; i < this.belowCount; i++) isBelow[this.below[i]] = 1;
    const words: number[] = [];
    for (let other = 1; other < isBelow.length; other++) {
      if (!isBelow[other] && this.#owner[other] !== word && other !== this.heads[word])
        words.push(other);
    }
    return words;
  }

  #survey(word: number): void {
    const { heads, below, depth, inconsistent } = this;
    const { first, last } = this.blocks;
    const owner = this.#owner;
    owner[word] = word;
    for (let i = this.#listBelow(word, 0) - 1; i >= 0; i--) owner[below[i]] = word;

    const head = heads[word];
    depth[head] = inconsistent[head] = 0;
    this.belowCount = this.#listBelow(head, word);
    for (let i = 0; i < this.belowCount; i++) {
      const other = below[i];
      const widens = owner[first[other] - 1] === word || owner[last[other] + 1] === word;
      depth[other] = depth[heads[other]] + 1;
      inconsistent[other] = widens ? 1 : inconsistent[heads[other]];
    }
  }

  /**
   * Fills `below` with the descendants of `top`, leaving out the subtree of `except`, and returns
   * their number.
   */
  #listBelow(top: number, except: number): number {
    const { below, firstDependent, nextSibling } = this;
    let listed = 0;
    for (let head = top, i = 0; ; head = below[i++]) {
      for (let word = firstDependent[head]; word !== 0; word = nextSibling[word]) {
        if (word !== except) below[listed++] = word;
      }
      if (i === listed) return listed;
    }
  }

  #link(word: number, head: number): void {
    this.heads[word] = head;
    this.nextSibling[word] = this.firstDependent[head];
    this.firstDependent[head] = word;
  }

  #unlink(word: number): void {
    const { firstDependent, nextSibling } = this;
    let before = firstDependent[this.heads[word]];
    if (before === word) firstDependent[this.heads[word]] = nextSibling[word];
    else {
      while (nextSibling[before] !== word) before = nextSibling[before];
      nextSibling[before] = nextSibling[word];
    }
  }
}
