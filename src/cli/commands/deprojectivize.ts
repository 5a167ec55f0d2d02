import { placedInFile } from "../../base/errors.js";
import { SCOPES } from "../../operations/choices.js";
import type { DeprojectivizeSummary } from "../../operations/deprojectivize.js";
import { readText } from "../../operations/node/io.js";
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
      "parsed.conllu --rules rules.json -o restored.conllu",
      "Restore parser output with a learned model",
    ],
    [
      "parsed.conllu --rules tuned.json --reattach all -o restored.conllu",
      "Let the model move any word",
    ],
  ],
  options: {
    rules: {
      type: "string",
      describe: "For predicted trees: a rules.json, whose model places the marks",
    },
    reattach: {
      choices: SCOPES,
      defaultDescription: "marked; crossing with a tuned file",
      describe: "With --rules: move marked words, also those whose new arc crosses, or any",
    },
    ...REWRITING_OPTIONS,
  },
  async run(operands, given) {
    const { planDeprojectivize } = await import("../../operations/deprojectivize.js");
    const rules = given.rules === undefined ? undefined : await readText(given.rules);
    const plan = await planDeprojectivize({ ...given, rules }).catch((error) => {
      throw placedInFile(given.rules, error);
    });
    const summary = await rewrite(operands, given, async () => plan);
    reportRewriting(given, summary, describe(summary));
  },
});

function describe(summary: DeprojectivizeSummary): string[] {
  const { restoredArcs, restoredSentences, sentences, words, unplacedMarks, model } = summary;
  const restored =
    `Restored ${counted(restoredArcs, "arc")} in ${grouped(restoredSentences)} of ` +
    `${counted(sentences, "sentence")} (${counted(words, "word")})`;
  if (!model) return [`${restored}; ${counted(unplacedMarks, "mark")} could not be placed.`];
  const moves = [
    model.reattach !== "marked" &&
      `moved ${counted(model.crossingMoves, "unmarked word")} to a crossing arc`,
    model.reattach === "all" && `${grouped(model.otherMoves)} to a projective one`,
    `relabelled ${counted(model.relabelled, "moved word")}`,
  ];
  return [
    `${restored}; ${counted(unplacedMarks, "marked word")} stayed.`,
    `With --reattach ${model.reattach}, the model ${moves.filter(Boolean).join(", ")}.`,
    ...model.warnings.map((warning) => `warning: ${warning}. ${MISMATCH_REMEDY}`),
  ];
}
