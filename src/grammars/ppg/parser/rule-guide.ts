import { entry } from "../../../base/counts.js";
import type { Category } from "../../../patterns/category.js";
import type { CompiledGrammar } from "../compiled.js";
import { NEVER, type Role } from "../head-rules.js";
import type { Reading } from "../lexicon.js";
import type { Kind } from "../lift-path.js";
import type { Budget } from "./chart.js";
import type { Filler } from "./conditions.js";
import {
  combineGaps,
  type GapSet,
  type Guide,
  makeSenses,
  NO_CONTEXT,
  type Option,
} from "./guide.js";

/** Every kind that the grammar allows each word, with the artificial root first. */
export function allOptions(
  grammar: CompiledGrammar,
  readings: readonly (readonly Reading[])[],
  narrow = (relations: string[], _: Category): string[] => relations,
): Option[][] {
  return readings.map((ofWord, word) =>
    word === 0
      ? [{ kind: grammar.top, weight: 0 }]
      : ofWord.flatMap(({ category, weight }) =>
          narrow(grammar.relationsOf(category), category).map((relation) => ({
            kind: grammar.kindOf(category, relation),
            weight,
          })),
        ),
  );
}

/** Whether the head could govern all these words, and let each be lifted away. */
export function mayDepart(head: Kind, fillers: readonly Filler[]): boolean {
  const roles = fillers.map(({ kind }) =>
    kind.lift?.through(head) ? head.rules.roleOf(kind) : undefined,
  );
  return !roles.includes(undefined) && head.rules.frameWeight(roles as Role[], true) > NEVER;
}

/** Considers every analysis, and weighs it by the counts of its rules alone. */
export function ruleGuide(
  grammar: CompiledGrammar,
  readings: readonly (readonly Reading[])[],
  maxLifts: number,
  budget: Budget,
): Guide {
  const senses = makeSenses(allOptions(grammar, readings));
  const fillers = new Set(senses.flat().flatMap(({ filler }) => filler ?? []));
  const gaps = [...fillers].map((filler) => ({ filler, weight: 0 }));
  const gapSets = new Map<number, GapSet[]>();
  const allows = (head: Kind, set: GapSet): boolean => {
    budget.spend(100);
    return mayDepart(head, set.fillers);
  };
  return {
    senses,
    ruleWeight: 1,
    context: () => NO_CONTEXT,
    bound: () => 0,
    outlook: () => 0,
    arc: () => 0,
    landing: () => 0,
    gapSets: ({ kind }) =>
      entry(gapSets, kind.behaviour, () =>
        combineGaps(gaps, Math.min(maxLifts, senses.length - 3), (set) => allows(kind, set)),
      ),
  };
}
