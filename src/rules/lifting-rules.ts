import { compareText, entry, mergeCounts, percent, type Sample, sum } from "../base/counts.js";
import { Automaton } from "../patterns/automaton.js";
import type { Category } from "../patterns/category.js";
import { type Expression, writeExpression } from "../patterns/expression.js";
import { generalizePaths } from "../patterns/generalize.js";
import { NotationReader, readCategory } from "../patterns/notation-reader.js";
import { EXAMPLES_PER_RULE, type Example, type Lift, type RuleCounts } from "./rule-counts.js";

/**
 * `LD ↑ SG w LG`: a dependent may be lifted from a syntactic to a linear governor along a path that
 * matches `w`.
 */
export interface LiftingRule {
  rule: string;
  dependent: string;
  syntacticGovernor: string;
  /** The words between the two governors, upwards; empty for a lift of one step. */
  path: string;
  linearGovernor: string;
  count: number;
  /** Words whose ancestors fit the rule, lifted or not. */
  opportunities: number;
  /** `count` in percent of `opportunities`. */
  rate: number;
  /** On which side of its syntactic governor the word stands, nine times in ten. */
  direction: "left" | "right" | "both";
  left: number;
  right: number;
  examples: string[];
}

export interface Coverage {
  lifts: number;
  covered: number;
  percent: number | null;
}

const MOSTLY = 0.9;
const RARE = 0.03;

type Lifts = [ancestors: string[], lift: Lift][];

/** Tells which chains of ancestors a rule's path and linear governor fit. */
class PathMatcher {
  readonly #automaton: Automaton;
  readonly #linearGovernor: string;
  readonly #categoryOf: (text: string) => Category;

  constructor(path: Expression, linearGovernor: string, categoryOf: (text: string) => Category) {
    this.#automaton = new Automaton(path);
    this.#linearGovernor = linearGovernor;
    this.#categoryOf = categoryOf;
  }

  /**
   * The ancestors start above the syntactic governor. With `whole`, the last must be the linear
   * governor.
   */
  fits(ancestors: readonly string[], whole: boolean): boolean {
    let positions = Automaton.START;
    for (const [index, ancestor] of ancestors.entries()) {
      const mayEnd = !whole || index === ancestors.length - 1;
      if (mayEnd && ancestor === this.#linearGovernor && this.#automaton.accepts(positions))
        return true;
      positions = this.#automaton.step(positions, this.#categoryOf(ancestor));
    }
    return false;
  }
}

function categoryReader(): (text: string) => Category {
  const known = new Map<string, Category>();
  return (text) => entry(known, text, () => readCategory(text));
}

/** Entries by their first two categories, each with the ancestors after those. */
function byDependentAndGovernor<Value>(
  chains: Iterable<[string, Value]>,
): Map<string, [string[], Value][]> {
  const groups = new Map<string, [string[], Value][]>();
  for (const [key, value] of chains) {
    const [dependent, governor, ...ancestors] = key.split("\t");
    entry(groups, `${dependent}\t${governor}`, () => []).push([ancestors, value]);
  }
  return groups;
}

/**
 * The lifts by their linear governor. Paths through a rare category go apart, so that they do not
 * clutter the main rule.
 */
function groupsOf(lifts: Lifts): Lifts[] {
  const byLanding = new Map<string | undefined, Lifts>();
  for (const lift of lifts) entry(byLanding, lift[0].at(-1), () => []).push(lift);
  return [...byLanding.values()].flatMap((group) => {
    const total = (some: Lifts): number => sum(some.map(([, { count }]) => count));
    const isRare = (category: string): boolean =>
      total(group.filter(([ancestors]) => ancestors.slice(0, -1).includes(category))) <
      RARE * total(group);
    const odd = group.filter(([ancestors]) => ancestors.slice(0, -1).some(isRare));
    return [group.filter((lift) => !odd.includes(lift)), odd].filter(({ length }) => length > 0);
  });
}

/** Most frequent first. */
export function extractRules(
  counts: RuleCounts,
  minCount: number,
): { rule: LiftingRule; examples: Example[] }[] {
  const categoryOf = categoryReader();
  const chains = byDependentAndGovernor(counts.chains);
  const rules: { rule: LiftingRule; examples: Example[] }[] = [];
  for (const [key, allLifts] of byDependentAndGovernor(counts.lifts)) {
    const [dependent, syntacticGovernor] = key.split("\t");
    for (const lifts of groupsOf(allLifts)) {
      const linearGovernor = lifts[0][0].at(-1) as string;
      const sample: Sample<Example> = { capacity: EXAMPLES_PER_RULE, entries: [] };
      const { count, left } = lifts
        .map(([, lift]) => lift)
        .reduce(mergeCounts, { count: 0, left: 0, examples: sample });
      if (count < minCount) continue;
      const expression = generalizePaths(
        lifts.map(([ancestors]) => ancestors.slice(0, -1)),
        syntacticGovernor,
        categoryOf,
      );
      const matcher = new PathMatcher(expression, linearGovernor, categoryOf);
      const opportunities = sum(
        (chains.get(key) ?? []).map(([ancestors, times]) =>
          matcher.fits(ancestors, false) ? times : 0,
        ),
      );
      const path = writeExpression(expression);
      const examples = sample.entries.map(({ value }) => value);
      const rule: LiftingRule = {
        rule: [dependent, "↑", syntacticGovernor, path, linearGovernor].filter(Boolean).join(" "),
        dependent,
        syntacticGovernor,
        path,
        linearGovernor,
        count,
        opportunities,
        rate: percent(count, opportunities) ?? 0,
        direction:
          left >= MOSTLY * count ? "left" : count - left >= MOSTLY * count ? "right" : "both",
        left,
        right: count - left,
        examples: examples.map(({ id }) => id),
      };
      rules.push({ rule, examples });
    }
  }
  return rules.sort((a, b) => b.rule.count - a.rule.count || compareText(a.rule.rule, b.rule.rule));
}

/** How many of the counted lifts the rules allow. */
export function coverageOf(rules: readonly LiftingRule[], counts: RuleCounts): Coverage {
  const categoryOf = categoryReader();
  const matchers = new Map<string, PathMatcher[]>();
  for (const { dependent, syntacticGovernor, path, linearGovernor } of rules) {
    const expression: Expression = path
      ? new NotationReader(path).expression()
      : { type: "sequence", parts: [] };
    entry(matchers, `${dependent}\t${syntacticGovernor}`, () => []).push(
      new PathMatcher(expression, linearGovernor, categoryOf),
    );
  }
  let [lifts, covered] = [0, 0];
  for (const [key, group] of byDependentAndGovernor(counts.lifts)) {
    for (const [ancestors, { count }] of group) {
      lifts += count;
      if (matchers.get(key)?.some((matcher) => matcher.fits(ancestors, true))) covered += count;
    }
  }
  return { lifts, covered, percent: percent(covered, lifts) };
}
