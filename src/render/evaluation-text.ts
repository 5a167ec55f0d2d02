import type { Evaluation, Scores } from "../analysis/evaluation.js";
import { counted, percentText } from "./text.js";
import { textTable } from "./text-table.js";

export function evaluationText(evaluation: Evaluation): string {
  const { nonProjective, exactMatch } = evaluation;
  const score = (value: number | null): string => percentText(value, 2);
  const row = (
    name: string,
    { words, uas, las, nonProjective: arcs }: Scores,
  ): (string | number)[] => [
    name,
    words,
    score(uas),
    score(las),
    arcs.gold,
    arcs.system,
    score(arcs.precision),
    score(arcs.recall),
  ];
  const subtypes = evaluation.subtypes
    ? "Relation subtypes count (--no-subtypes ignores them)."
    : "Relation subtypes are ignored (--subtypes counts them).";
  return [
    `${counted(evaluation.sentences, "sentence")}, ${counted(evaluation.words, "word")}, ` +
      `punctuation included. ${subtypes}\n`,
    textTable("lrl", [
      ["UAS", score(evaluation.uas)],
      ["LAS", score(evaluation.las)],
      ["Exact match, unlabelled", score(exactMatch.unlabelled)],
      ["Exact match, labelled", score(exactMatch.labelled)],
      [
        "Non-projective precision",
        score(nonProjective.precision),
        `of ${counted(nonProjective.system, "system arc")}`,
      ],
      [
        "Non-projective recall",
        score(nonProjective.recall),
        `of ${counted(nonProjective.gold, "gold arc")}`,
      ],
    ]),
    textTable("lrrrrrrr", [
      ["Relation", "words", "UAS", "LAS", "non-proj. gold", "system", "precision", "recall"],
      ...evaluation.relations.map((scores) => row(scores.relation, scores)),
    ]),
  ].join("\n");
}
