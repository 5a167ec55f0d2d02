import { count, type Tally } from "../base/counts.js";
import { readLabel, writeLabel } from "./label-notation.js";
import { type Mark, type MarkedTree, makeMark } from "./marks.js";

/** Identifies a decorated label in any notation, even if the relations hold marks of their own. */
export function labelKey(relation: string, mark: Mark): string {
  const plain = (text: string): string =>
    text.replace(/[\\|%+]/g, (character) => `\\${character.charCodeAt(0)};`);
  return writeLabel(plain(relation), {
    ...mark,
    headRelation: mark.headRelation && plain(mark.headRelation),
  });
}

/**
 * Each step says less: first the rank goes, then the path mark, then the head's relation, then the
 * mark itself.
 */
const STEPS: ((mark: Mark) => Mark | undefined)[] = [
  (mark) => (mark.rank ? { ...mark, rank: 0 } : mark),
  (mark) => (mark.lifted && mark.onPath ? { ...mark, onPath: false } : mark),
  (mark) => (mark.headRelation ? makeMark({ lifted: true }) : mark),
  () => undefined,
];

/**
 * For each label key that is too rare, how many steps it backs off. A label that others join may
 * become frequent enough.
 */
export function planBackOff(labels: Tally, minCount: number): Map<string, number> {
  const plan = new Map<string, number>();
  const current = [...labels].map(([key, times]) => ({ key, times, ...readLabel(key) }));
  for (const [index, step] of STEPS.entries()) {
    const totals: Tally = new Map();
    for (const { relation, mark, times } of current)
      count(totals, writeLabel(relation, mark), times);
    for (const label of current) {
      if (!label.mark || (totals.get(writeLabel(label.relation, label.mark)) ?? 0) >= minCount)
        continue;
      const simpler = step(label.mark);
      if (simpler !== label.mark) plan.set(label.key, index + 1);
      label.mark = simpler;
    }
  }
  return plan;
}

export function backOff(tree: MarkedTree, plan: ReadonlyMap<string, number>): MarkedTree {
  const marks = tree.marks.map((mark, word) => {
    const steps = mark && plan.get(labelKey(tree.relations[word], mark));
    return STEPS.slice(0, steps ?? 0).reduce((simpler, step) => simpler && step(simpler), mark);
  });
  return { ...tree, marks };
}
