/** A packed forest: items, each with the ways to build it, and what can be computed over it. */

/** The log probability of what cannot happen. */
export const NEVER = Number.NEGATIVE_INFINITY;

/** One way to build an item from two others. */
export interface Edge {
  inner: Item;
  outer: Item;
  /** What the step adds to the log probabilities of its parts. */
  weight: number;
}

export interface Item {
  /** The log probability of its best derivation. */
  score: number;
  /**
   * A guess at what the rest of the sentence will add. The two together are its *estimate*, which
   * beams go by.
   */
  outside: number;
  /** None for a single word. Only the best, unless the chart keeps the whole forest. */
  edges: Edge[];
}

/**
 * An item that is built from nothing. Edges that need fewer than two parts have it for the rest.
 */
export const LEAF: Item = { score: 0, outside: 0, edges: [] };

/** An item whose score waits for `scoreForest`. */
export function unscored<Built extends Edge>(): Item & { edges: Built[] } {
  return { score: 0, outside: 0, edges: [] };
}

/** The goal and all that it is built from, parts first. */
function bottomUp(goal: Item): Set<Item> {
  const done = new Set<Item>();
  const opened = new Set<Item>();
  for (const stack = [goal]; stack.length > 0; ) {
    const item = stack[stack.length - 1];
    if (opened.has(item)) done.add(stack.pop() as Item);
    else {
      opened.add(item);
      for (const { inner, outer } of item.edges) {
        if (!opened.has(inner)) stack.push(inner);
        if (!opened.has(outer)) stack.push(outer);
      }
    }
  }
  return done;
}

/** score(item) = max over its edges of score(inner) + score(outer) + weight */
export function scoreForest(goal: Item): void {
  for (const item of bottomUp(goal))
    if (item.edges.length > 0)
      item.score = item.edges.reduce(
        (best, { inner, outer, weight }) => Math.max(best, inner.score + outer.score + weight),
        NEVER,
      );
}

/** count(item) = sum over its edges of count(inner) × count(outer) */
export function countDerivations(goal: Item): bigint {
  const counts = new Map<Item, bigint>();
  const countOf = (item: Item): bigint => counts.get(item) ?? 1n;
  for (const item of bottomUp(goal))
    if (item.edges.length > 0)
      counts.set(
        item,
        item.edges.reduce((total, edge) => total + countOf(edge.inner) * countOf(edge.outer), 0n),
      );
  return countOf(goal);
}
