import { zeros } from "../../../tree/heads.js";
import type { Derivation } from "../../chart/forest.js";
import type { Kind } from "../lift-path.js";
import type { Analysis } from "../violations.js";
import { type Arrival, byArrival, byId, type Condition } from "./conditions.js";

/** A condition, and the word that opened it. */
interface Opened {
  condition: Condition;
  governor: number;
}

/**
 * The two trees of a derivation. The chart knows conditions only by kind, so here they are traced
 * to their words.
 */
export function unpack(goal: Derivation, size: number): Analysis {
  const [syntactic, linear] = [zeros(size + 1), zeros(size + 1)];
  const kinds: Kind[] = [];

  /** Gives the subtree's open conditions, in the order of its `pending`. */
  const readSubtree = ({ item, step }: Derivation): Opened[] => {
    const head = item.sense.word;
    kinds[head] = item.sense.kind;
    const passing: Opened[] = [];
    const arrivals: (Arrival & { word: number; opened: Opened[] })[] = [];
    for (const half of [step?.inner, step?.outer]) {
      for (let link = half?.step; link; link = link.inner.step) {
        const { sense, pending } = link.outer.item;
        const opened = readSubtree(link.outer);
        syntactic[sense.word] = linear[sense.word] = head;
        if (link.edge.arrives && sense.filler)
          arrivals.push({ filler: sense.filler, carried: pending, word: sense.word, opened });
        else passing.push(...opened);
      }
    }
    const all = [...sorted(passing), ...arrivals.sort(byArrival).flatMap(({ opened }) => opened)];
    const { takes = [], onwards = [] } = step?.edge.resolution ?? {};
    for (const [index, { word }] of arrivals.entries())
      syntactic[word] = all[takes[index]].governor;
    return sorted([
      ...onwards.flatMap((condition, index) =>
        condition ? [{ condition, governor: all[index].governor }] : [],
      ),
      ...(step?.edge.opened?.conditions ?? []).map((condition) => ({ condition, governor: head })),
    ]);
  };
  readSubtree(goal);
  return { syntactic, linear, kinds };
}

function sorted(conditions: Opened[]): Opened[] {
  return conditions.sort((a, b) => byId(a.condition, b.condition));
}
