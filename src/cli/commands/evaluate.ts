import { counted } from "../../render/text.js";
import { defineCommand } from "../command.js";
import { jsonText, print, say } from "../messages.js";
import { FORMAT_OPTIONS, JSON_OPTION } from "../options.js";

export const evaluateCommand = defineCommand({
  name: "evaluate",
  operands: "GOLD SYSTEM",
  arity: [2, 2],
  summary: "Score trees against gold trees, non-projective arcs apart",
  examples: [
    ["test.conllu restored.conllu", "Scores overall and by relation"],
    [
      "test.conllu restored.conllu --before parsed.conllu",
      "What the model moved, and what that gained",
    ],
    ["test.conllu restored.conllu --no-subtypes --json", "LAS as in the CoNLL 2018 shared task"],
  ],
  options: {
    before: {
      type: "string",
      describe: "The parser's own output, to see what has been gained since",
    },
    subtypes: {
      type: "boolean",
      default: true,
      describe: "Tell nsubj:pass from nsubj; --no-subtypes does not",
    },
    quiet: { type: "boolean", alias: "q", describe: "No warnings" },
    ...JSON_OPTION,
    ...FORMAT_OPTIONS,
  },
  async run([gold, system], given) {
    const { evaluateFiles } = await import("../../operations/node/files.js");
    const evaluation = await evaluateFiles(gold, system, given);
    const { markedWords, unparsedGold, unparsedSystem } = evaluation;
    await print(
      given.json
        ? jsonText(evaluation)
        : (await import("../../render/evaluation-text.js")).evaluationText(evaluation),
    );
    if (given.quiet) return;
    if (markedWords)
      say(
        `warning: ${counted(markedWords, "system label")} with a lift ` +
          `mark. Run deprojectivize first.`,
      );
    if (unparsedGold)
      say(`warning: ${counted(unparsedGold, "sentence")} with no gold tree left out.`);
    if (unparsedSystem)
      say(`warning: ${counted(unparsedSystem, "sentence")} with no system tree counted as wrong.`);
  },
});
