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

/** How values combine over the forest. */
export interface Semiring<Value> {
  bare(head: Item): Value;
  times(item: Item, edge: Edge, inner: Value, outer: Value): Value;
  plus(values: Value[]): Value;
}

/** value(item) = plus over its edges of times(value(inner), value(outer)) */
export function evaluateForest<Value>(goal: Item, semiring: Semiring<Value>): Value {
  const values = new Map<Item, Value>();
  const valueAt = (item: Item): Value => {
    let value = values.get(item);
    if (value === undefined) {
      value =
        item.edges.length === 0
          ? semiring.bare(item)
          : semiring.plus(
              item.edges.map((edge) =>
                semiring.times(item, edge, valueAt(edge.inner), valueAt(edge.outer)),
              ),
            );
      values.set(item, value);
    }
    return value;
  };
  return valueAt(goal);
}

export const COUNTING: Semiring<bigint> = {
  bare: () => 1n,
  times: (_item, _edge, inner, outer) => inner * outer,
  plus: (values) => values.reduce((a, b) => a + b),
};

/** One path through the forest. */
export interface Derivation<Built extends Item = Item> {
  item: Built;
  score: number;
  step?: { edge: Built["edges"][number]; inner: Derivation<Built>; outer: Derivation<Built> };
}

/**
 * The `limit` most probable derivations, best first. All items of the forest must be of the goal's
 * type.
 */
export function bestDerivations<Built extends Item>(
  goal: Built,
  limit: number,
): Derivation<Built>[] {
  return evaluateForest(goal, bestOf(limit)) as Derivation<Built>[];
}

function bestOf(limit: number): Semiring<Derivation[]> {
  return {
    bare: (item) => [{ item, score: item.score }],
    // The i-th with the j-th is beaten by i × j - 1 other pairs.
    times: (item, edge, inners, outers) =>
      inners.flatMap((inner, index) =>
        outers.slice(0, Math.floor(limit / (index + 1))).map((outer) => ({
          item,
          score: inner.score + outer.score + edge.weight,
          step: { edge, inner, outer },
        })),
      ),
    plus: (lists) =>
      lists
        .flat()
        .sort((a, b) => b.score - a.score)
        .slice(0, limit),
  };
}
