/**
 * The lazy k-best algorithm of Huang and Chiang (2005, algorithm 3). An item's next derivation is
 * worked out only when one above it asks for it.
 */

import { entry } from "../../base/counts.js";
import { Heap } from "../../base/heap.js";
import type { Edge, Item } from "./forest.js";

/** One path through the forest. */
export interface Derivation<Built extends Item = Item> {
  item: Built;
  score: number;
  step?: { edge: Built["edges"][number]; inner: Derivation<Built>; outer: Derivation<Built> };
}

/** An edge, by its place among the item's, with the ranks of the derivations of its two parts. */
interface Choice {
  edge: number;
  innerRank: number;
  outerRank: number;
  score: number;
}

interface Progress {
  found: Derivation[];
  choices: Heap<Choice>;
  /** The choice that gave the last derivation. Its neighbours are not among the choices yet. */
  last: Choice | undefined;
}

const byMerit = (a: Choice, b: Choice): number =>
  b.score - a.score || a.edge - b.edge || a.innerRank - b.innerRank || a.outerRank - b.outerRank;

/** The most probable first. The forest must be scored, and all its items of the goal's type. */
export function* derivationsOf<Built extends Item>(goal: Built): Generator<Derivation<Built>> {
  const known = new Map<Item, Progress>();

  function begin(item: Item): Progress {
    const choices = new Heap(byMerit);
    for (const [edge, { inner, outer, weight }] of item.edges.entries())
      choices.push({ edge, innerRank: 0, outerRank: 0, score: inner.score + outer.score + weight });
    const found = item.edges.length === 0 ? [{ item, score: item.score }] : [];
    return { found, choices, last: undefined };
  }

  function stepOf(edge: Edge, innerRank: number, outerRank: number): Derivation["step"] {
    const inner = derivationAt(edge.inner, innerRank);
    const outer = inner && derivationAt(edge.outer, outerRank);
    return inner && outer && { edge, inner, outer };
  }

  function offer(item: Item, { choices }: Progress, edge: number, ranks: [number, number]): void {
    const step = stepOf(item.edges[edge], ...ranks);
    if (!step) return;
    const score = step.inner.score + step.outer.score + step.edge.weight;
    choices.push({ edge, innerRank: ranks[0], outerRank: ranks[1], score });
  }

  function derivationAt(item: Item, rank: number): Derivation | undefined {
    const progress = entry(known, item, () => begin(item));
    while (progress.found.length <= rank) {
      const { last } = progress;
      if (last) offer(item, progress, last.edge, [last.innerRank, last.outerRank + 1]);
      // Only from the first column, so that no pair of ranks is offered twice.
      if (last?.outerRank === 0) offer(item, progress, last.edge, [last.innerRank + 1, 0]);
      const choice = progress.choices.pop();
      progress.last = choice;
      if (!choice) return undefined;
      const step = stepOf(item.edges[choice.edge], choice.innerRank, choice.outerRank);
      progress.found.push({ item, score: choice.score, ...(step && { step }) });
    }
    return progress.found[rank];
  }

  for (let rank = 0; ; rank++) {
    const derivation = derivationAt(goal, rank);
    if (!derivation) return;
    yield derivation as Derivation<Built>;
  }
}
