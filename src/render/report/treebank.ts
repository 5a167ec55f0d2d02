import type { Stats } from "../../analysis/stats.js";
import type { LiftingRule } from "../../rules/lifting-rules.js";
import type { Example } from "../../rules/rule-counts.js";
import { type Markup, markup } from "../markup.js";
import { printable } from "../text.js";

/** What the report shows of one file. */
export interface Treebank {
  name: string;
  stats: Stats;
  rules: { rule: LiftingRule; examples: Example[] }[];
}

const LONGEST_TEXT = 200;

/**
 * Users' text in running text: isolated, so that its direction does not spread, and cut, so that
 * the page stays small.
 */
export function userText(text: string): Markup {
  const cut = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return markup`<bdi>${printable(cut)}</bdi>`;
}
