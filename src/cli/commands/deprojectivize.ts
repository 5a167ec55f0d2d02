import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { inputPaths } from "../options.js";
import { REWRITING_OPTIONS, reportRewriting, rewritingOptions } from "../rewriting.js";

export const deprojectivizeCommand = defineCommand({
  name: "deprojectivize",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Undo the lifts, whatever their scheme and notation",
  examples: [["train.proj.conllu -o train.conllu", "Get the original back"]],
  options: {
    ...REWRITING_OPTIONS,
  },
  async run(operands, given) {
    const { deprojectivizePaths } = await import("../../pipeline/node/transform-files.js");
    const summary = await deprojectivizePaths(inputPaths(operands), rewritingOptions(given));
    const { restoredArcs, restoredSentences, sentences, words, unplacedMarks } = summary;
    reportRewriting(given, summary, [
      `Restored ${counted(restoredArcs, "arc")} in ${grouped(restoredSentences)} of ${counted(sentences, "sentence")} (${counted(words, "word")}); ${counted(unplacedMarks, "mark")} could not be placed.`,
    ]);
  },
});
