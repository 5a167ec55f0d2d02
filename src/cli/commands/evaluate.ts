import { FORMAT_NAMES, NUMBERING_NAMES, PUNCTUATION_RULES } from "../../operations/choices.js";
import { defineCommand } from "../command.js";
import { evaluationWarnings, jsonText, print, say, warningListener } from "../messages.js";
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
    align: {
      type: "boolean",
      describe: "Allow other tokens and sentence breaks, and give F1 as the UD scorer does",
    },
    "ignore-forms": { type: "boolean", describe: "Allow other spellings of the same words" },
    punctuation: {
      type: "boolean",
      default: true,
      describe: "Score punctuation; --no-punctuation does not",
    },
    "punctuation-rule": {
      choices: PUNCTUATION_RULES,
      default: "auto",
      describe:
        "Leave out punctuation by this rule; auto is penn for Penn tags, upos with no forms, else conllx",
    },
    subtypes: {
      type: "boolean",
      defaultDescription: "true",
      describe: "Tell nsubj:pass from nsubj; --no-subtypes and --align do not",
    },
    quiet: { type: "boolean", alias: "q", describe: "No warnings" },
    ...JSON_OPTION,
    ...FORMAT_OPTIONS,
    "system-format": {
      choices: FORMAT_NAMES,
      describe: "For SYSTEM, where it differs",
      group: "Input:",
    },
    "system-columns": { type: "string", describe: "Likewise", group: "Input:" },
    "system-numbering": { choices: NUMBERING_NAMES, describe: "Likewise", group: "Input:" },
    "system-encoding": { type: "string", describe: "Likewise", group: "Input:" },
  },
  async run([gold, system], given) {
    const { evaluateFiles } = await import("../../operations/node/files.js");
    const evaluation = await evaluateFiles(gold, system, {
      ...given,
      ignoreForms: given["ignore-forms"],
      punctuationRule: given["punctuation-rule"],
      systemFormat: given["system-format"],
      systemColumns: given["system-columns"],
      systemNumbering: given["system-numbering"],
      systemEncoding: given["system-encoding"],
      onWarning: warningListener(given.quiet),
    });
    await print(
      given.json
        ? jsonText(evaluation)
        : (await import("../../render/evaluation-text.js")).evaluationText(evaluation),
    );
    if (!given.quiet) say(...evaluationWarnings(evaluation));
  },
});
