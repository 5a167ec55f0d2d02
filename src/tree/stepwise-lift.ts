import { Heap } from "../base/heap.js";
import { Roots } from "./covered-roots.js";
import { dependentsOf, depthsOf, type Heads, subtreeOf } from "./heads.js";
import { type Blocks, blocksOf, inBlock } from "./projectivity.js";

/**
 * Which non-projective arc goes next: shortest in the original tree, deepest, or shortest in the
 * current tree.
 */
export type StepOrder = "shortest" | "deepest" | "spacy";

/**
 * A tree whose non-projective arcs wait in a queue. A step changes only the block of the head that
 * is left behind.
 */
class LiftQueue {
  readonly #heads: number[];
  readonly #dependents: Set<number>[];
  readonly #blocks: Blocks;
  /** Right for every waiting word under `deepest`, where no ancestor moves before it. */
  readonly #depths: number[];
  /**
   * Holds each non-projective arc once, as priority × length + dependent, so that ties go to the
   * left.
   */
  readonly #waiting = new Heap<number>((a, b) => a - b);
  readonly #priority: (word: number) => number;

  constructor(heads: number[], original: Heads, order: StepOrder) {
    this.#heads = heads;
    this.#dependents = dependentsOf(heads).map((words) => new Set(words));
    this.#blocks = blocksOf(heads);
    this.#depths = depthsOf(heads);
    const measured = order === "shortest" ? original : heads;
    this.#priority = (word) =>
      order === "deepest" ? heads.length - this.#depths[word] : Math.abs(word - measured[word]);
    for (let word = 1; word < heads.length; word++) this.#enqueueIfNonProjective(word);
  }

  next(): number | undefined {
    const entry = this.#waiting.pop();
    return entry === undefined ? undefined : entry % this.#heads.length;
  }

  liftOneStep(word: number): void {
    const head = this.#heads[word];
    this.#dependents[head].delete(word);
    this.#dependents[this.#heads[head]].add(word);
    this.#heads[word] = this.#heads[head];
    this.#depths[word]--;
    this.#shrinkBlock(head, word);
    this.#enqueueIfNonProjective(word);
  }

  #shrinkBlock(head: number, lostWord: number): void {
    const { first, last } = this.#blocks;
    const [oldFirst, oldLast] = [first[head], last[head]];
    if (oldFirst === oldLast) return;
    for (const lost of subtreeOf(this.#dependents, lostWord)) {
      if (lost < head) first[head] = Math.max(first[head], lost + 1);
      else last[head] = Math.min(last[head], lost - 1);
    }
    if (first[head] === oldFirst && last[head] === oldLast) return;
    for (const word of this.#dependents[head]) {
      if (word >= oldFirst && word <= oldLast) this.#enqueueIfNonProjective(word);
    }
  }

  #enqueueIfNonProjective(word: number): void {
    if (inBlock(this.#blocks, this.#heads[word], word)) return;
    this.#waiting.push(this.#priority(word) * this.#heads.length + word);
  }
}

/**
 * Lifts one arc one step at a time, as MaltParser and spaCy do; this can lift more than is needed.
 * With `ignoreCoveredRoots`, a root under the chosen arc is parked on that arc's head until the
 * end. `original` is the tree whose arc lengths `shortest` goes by.
 */
export function stepwiseLift(
  syntactic: Heads,
  order: StepOrder,
  ignoreCoveredRoots = false,
  original = syntactic,
): { linear: number[]; onPath: boolean[] } {
  const linear = syntactic.slice();
  const onPath = linear.map(() => false);
  const parked = new Set<number>();
  const findRoots = (): Roots | undefined =>
    ignoreCoveredRoots
      ? new Roots(linear, (root) => syntactic[root] === 0 && !parked.has(root))
      : undefined;

  let queue = new LiftQueue(linear, original, order);
  let roots = findRoots();
  for (let word = queue.next(); word !== undefined; word = queue.next()) {
    const covered = roots?.takeCovered(word, linear[word]);
    if (covered?.length) {
      for (const root of covered) {
        linear[root] = linear[word];
        parked.add(root);
      }
      queue = new LiftQueue(linear, original, order);
      continue;
    }
    onPath[linear[word]] = true;
    queue.liftOneStep(word);
    if (linear[word] === 0) roots = findRoots();
  }
  for (const root of parked) linear[root] = 0;
  return { linear, onPath };
}
