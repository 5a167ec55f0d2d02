import type { Pending, Resolution } from "../ppg/parser/conditions.js";
import type { Context, Sense } from "../ppg/parser/guide.js";
import type { RuleState } from "../ppg/parser/rule-state.js";

/** One way to build an item: a half and the subtree next to it, or a head's two halves. */
export interface Edge {
  inner: Half;
  outer: Half | Subtree;
  /** What the step adds to the log probabilities of its parts. */
  weight: number;
  /** For a half: the subtree joins as a lifted word. */
  arrives: boolean;
  /** For a subtree: how its lifts are resolved, and the conditions that it opens. */
  resolution: Resolution | undefined;
  opened: Pending | undefined;
}

export interface Item {
  sense: Sense;
  pending: Pending;
  /** The log probability of its best derivation. */
  score: number;
  /** Its guide's guess at what attaching it will add. */
  outlook: number;
  /** None for a bare head. Only the best, unless the chart keeps the whole forest. */
  edges: Edge[];
}

/** A head with its linear dependents so far on one side. */
export interface Half extends Item {
  state: RuleState;
  context: Context;
}

/** A head with all its dependents. Its `pending` holds only conditions. */
export type Subtree = Item;

/** How values combine over the forest. */
export interface Semiring<Value> {
  bare(head: Item): Value;
  times(item: Item, edge: Edge, inner: Value, outer: Value): Value;
  plus(values: Value[]): Value;
}

export function evaluate<Value>(goal: Item, semiring: Semiring<Value>): Value {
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
export interface Derivation {
  item: Item;
  score: number;
  step?: { edge: Edge; inner: Derivation; outer: Derivation };
}

/** The `limit` most probable derivations, best first. */
export function bestOf(limit: number): Semiring<Derivation[]> {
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
