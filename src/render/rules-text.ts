import type { Coverage, LiftingRule } from "../rules/lifting-rules.js";
import { counted, grouped, percentText } from "./text.js";
import { textTable } from "./text-table.js";

/** The first `top` rules; with 0, all. */
export function rulesText(rules: readonly LiftingRule[], top: number): string {
  if (rules.length === 0)
    return "No lifting rule: the trees are projective, or no rule is frequent enough.\n";
  const shown = rules.slice(0, top || undefined);
  const table = textTable("lrrll", [
    ["Dependent ↑ syntactic governor, path, linear governor", "count", "rate", "side", "example"],
    ...shown.map((rule) => [
      rule.rule,
      rule.count,
      percentText(rule.rate),
      rule.direction,
      rule.examples[0],
    ]),
  ]);
  return (
    table +
    (shown.length < rules.length
      ? `\n${grouped(shown.length)} of ${counted(rules.length, "rule")}; --top 0 shows all.\n`
      : "")
  );
}

export function coverageText({ covered, lifts, percent }: Coverage, file: string): string {
  return (
    `The rules cover ${grouped(covered)} of ${counted(lifts, "lift")} in ` +
    `${file} (${percentText(percent)}).`
  );
}
