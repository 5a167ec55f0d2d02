import type { Problem } from "../base/errors.js";

/**
 * `heads[w]` is the head of word w. Words count from 1; slot 0 is the artificial root and holds 0.
 */
export type Heads = readonly number[];

/**
 * Ranking one lifted word takes time linear in the sentence, so the worst sentence takes the square
 * of this.
 */
export const MAX_WORDS = 50_000;

export const TOO_MANY_WORDS: Problem = {
  code: "over-limit",
  reason: `the sentence is past the limit of ${MAX_WORDS} words`,
  remedy: "Split it into sentences",
};

export function zeros(length: number): number[] {
  const array = new Array<number>(length);
  // A loop, because `fill` leaves compiled code and costs more than it saves at a sentence's
  // length.
  for (let i = 0; i < length; i++) array[i] = 0;
  return array;
}

/** Why `heads` is no forest, or undefined if it is one. */
export function findTreeProblem(heads: Heads): Problem | undefined {
  const size = heads.length - 1;
  if (size > MAX_WORDS) return TOO_MANY_WORDS;
  for (let word = 1; word <= size; word++) {
    const head = heads[word];
    if (!Number.isInteger(head) || head < 0 || head > size) {
      const reason =
        `word ${word} has head ${head}, which is out of range in a ` + `sentence of ${size} words`;
      return {
        code: "bad-head",
        word,
        reason,
        remedy: `Give it a head from 1 to ${size}, or 0 for the root`,
      };
    }
  }
  const [cycle] = cyclesOf(heads);
  return cycle && cycleProblem(cycle);
}

function cycleProblem(words: readonly number[]): Problem {
  const [word] = words;
  if (words.length === 1) {
    const reason = `word ${word} is its own head, which makes a cycle`;
    return {
      code: "cycle",
      word,
      reason,
      remedy:
        "Give it another head, or 0 if it is the root. " +
        "If the file writes all roots so, say that with --numbering",
    };
  }
  const cycle: (number | string)[] = [...words];
  if (cycle.length > 12) cycle.splice(11, cycle.length, "…");
  const reason = `the heads form a cycle (${[...cycle, word].join(" → ")})`;
  return {
    code: "cycle",
    word,
    reason,
    remedy: "Attach one of these words outside the cycle, or to 0 for the root",
  };
}

/** The words of each cycle, among heads that are all in range. */
export function cyclesOf(heads: Heads): number[][] {
  const cycles: number[][] = [];
  const reachedFrom = zeros(heads.length);
  for (let start = 1; start < heads.length; start++) {
    let word = start;
    for (; word !== 0 && reachedFrom[word] === 0; word = heads[word]) reachedFrom[word] = start;
    if (word === 0 || reachedFrom[word] !== start) continue;
    const cycle = [word];
    for (let next = heads[word]; next !== word; next = heads[next]) cycle.push(next);
    cycles.push(cycle);
  }
  return cycles;
}

/** Each word's dependents, left to right. */
export function dependentsOf(heads: Heads): number[][] {
  const dependents = heads.map((): number[] => []);
  for (let word = 1; word < heads.length; word++) dependents[heads[word]].push(word);
  return dependents;
}

/** The word and all that it dominates, heads before their dependents. */
export function subtreeOf(dependents: readonly Iterable<number>[], word: number): number[] {
  const words = [word];
  for (let i = 0; i < words.length; i++)
    for (const dependent of dependents[words[i]]) words.push(dependent);
  return words;
}

/** The root has depth 0. */
export function depthsOf(heads: Heads): number[] {
  const depths = zeros(heads.length);
  for (const word of subtreeOf(dependentsOf(heads), 0))
    if (word) depths[word] = depths[heads[word]] + 1;
  return depths;
}
