import { stringify } from "csv-stringify/sync";
import type { LiftingRule } from "../rules/lifting-rules.js";

const COLUMNS: (keyof LiftingRule)[] = [
  "rule",
  "dependent",
  "syntacticGovernor",
  "path",
  "linearGovernor",
  "count",
  "opportunities",
  "rate",
  "direction",
  "left",
  "right",
  "examples",
];

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function rulesCsv(rules: readonly LiftingRule[], delimiter: string): string {
  const rows = rules.map((rule) => ({ ...rule, examples: rule.examples.join(" | ") }));
  return stringify(rows, { header: true, columns: COLUMNS, delimiter, escape_formulas: true });
}
