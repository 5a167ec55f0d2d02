import type { Tuning, TuningScores } from "../restorer/rule-file.js";
import { SCOPES } from "../restorer/scopes.js";
import type { Coverage, LiftingRule } from "../rules/lifting-rules.js";
import { counted, gainText, grouped, percentText } from "./text.js";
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

/** With fewer words, the gain that tuning measures is within its own noise. */
const FEW_WORDS_TUNED = 3000;

export function tuningLines({ sentences, words, scores }: Tuning): string[] {
  const { plain } = scores;
  const row = (name: string, { las, uas, crossingF }: TuningScores): string[] => [
    name,
    percentText(las, 2),
    name.startsWith("--") ? gainText(las, plain.las) : "",
    percentText(uas, 2),
    percentText(crossingF),
  ];
  const table = textTable("lrrrr", [
    ["deprojectivize", "LAS", "gain", "UAS", "crossing F"],
    row("without --rules", plain),
    ...SCOPES.map((scope) =>
      row(`--reattach ${scope}${scope === "crossing" ? " (default)" : ""}`, scores[scope]),
    ),
  ]);
  return [
    `Tuned on ${counted(sentences, "sentence")} (${counted(words, "word")}). To expect, ` +
      `measured on sentences held out from the tuning:`,
    ...table.trimEnd().split("\n"),
    ...(words < FEW_WORDS_TUNED
      ? [
          `note: these figures are rough. Tuning works best with ` +
            `${grouped(FEW_WORDS_TUNED)} words or more.`,
        ]
      : []),
  ];
}
