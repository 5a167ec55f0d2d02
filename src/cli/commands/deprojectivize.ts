import { placedInFile } from "../../base/errors.js";
import { SCOPES } from "../../operations/choices.js";
import type { DeprojectivizeSummary } from "../../operations/deprojectivize.js";
import { findInput, readInput, readText } from "../../operations/node/io.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { MISMATCH_REMEDY } from "../messages.js";
import { REWRITING_OPTIONS, reportRewriting, rewrite } from "../rewriting.js";

export const deprojectivizeCommand = defineCommand({
  name: "deprojectivize",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  replacesOperandsFrom: 0,
  summary: "Undo the lifts, whatever their scheme and notation",
  examples: [
    ["train.proj.conllu -o restored.conllu", "Get the original back"],
    [
      "test.parsed.conllu --rules rules.json -o restored.conllu",
      'Restore parser output with a file that "rules" has tuned',
    ],
    [
      "test.parsed.conllu --rules rules.json --probabilities test.jsonl -o restored.conllu",
      "The same, with the parser's second choices",
    ],
  ],
  options: {
    rules: {
      type: "string",
      describe: "For predicted trees: a rules.json, whose model places the marks",
    },
    reattach: {
      choices: SCOPES,
      defaultDescription: "what did best in tuning; else marked",
      describe: "With --rules: move marked words, also those whose new arc crosses, or any",
    },
    probabilities: {
      type: "string",
      describe: "The parser's probabilities of labels and heads, as JSON Lines",
    },
    ...REWRITING_OPTIONS,
  },
  async run(operands, given) {
    const { planDeprojectivize } = await import("../../operations/deprojectivize.js");
    const rules = given.rules === undefined ? undefined : await readText(given.rules);
    const probabilities =
      given.probabilities === undefined ? undefined : readInput(findInput(given.probabilities));
    const summary = await rewrite(operands, given, (_, { onWarning }) =>
      planDeprojectivize({ ...given, rules, onWarning }, probabilities).catch((error) => {
        throw placedInFile(given.rules, error);
      }),
    );
    reportRewriting(given, summary, describe(summary));
  },
});

function describe(summary: DeprojectivizeSummary): string[] {
  const { restoredArcs, restoredSentences, sentences, words, unplacedMarks, model } = summary;
  const restored =
    `Restored ${counted(restoredArcs, "arc")} in ${grouped(restoredSentences)} of ` +
    `${counted(sentences, "sentence")} (${counted(words, "word")})`;
  const chosen = (summary.probabilities ? [summary.probabilities] : []).map(
    ({ addedMarks, changedMarks, droppedMarks }) =>
      `By the probabilities, added ${counted(addedMarks, "mark")}, changed ` +
      `${grouped(changedMarks)} and dropped ${grouped(droppedMarks)}.`,
  );
  if (!model)
    return [...chosen, `${restored}; ${counted(unplacedMarks, "mark")} could not be placed.`];
  const moves = [
    model.reattach !== "marked" &&
      `moved ${counted(model.crossingMoves, "unmarked word")} to a crossing arc`,
    model.reattach === "all" && `${grouped(model.otherMoves)} to a projective one`,
    `relabelled ${counted(model.relabelled, "word")}`,
  ];
  return [
    ...chosen,
    `${restored}; ${counted(unplacedMarks, "marked word")} stayed.`,
    `With --reattach ${model.reattach}, the model ${moves.filter(Boolean).join(", ")}.`,
    ...model.warnings.map((warning) => `warning: ${warning}. ${MISMATCH_REMEDY}`),
  ];
}
