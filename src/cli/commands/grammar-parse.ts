import { PARSE_DEFAULTS } from "../../operations/grammar-options.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import {
  INPUT_OPTIONS,
  inputFiles,
  LINEAR_OPTION,
  OUTPUT_OPTIONS,
  SUMMARY_JSON_OPTION,
} from "../options.js";
import { reportRewriting, rewritingOptions } from "../rewriting.js";

export const grammarParseCommand = defineCommand({
  name: "grammar parse",
  operands: "GRAMMAR.ppg [FILE...]",
  arity: [1, ANY_NUMBER],
  summary: "Parse tagged sentences or tokenized text into CoNLL-U",
  examples: [
    ["grammar.ppg test.conllu -o parsed.conllu", "The most probable tree of each sentence"],
    [
      "grammar.ppg sentences.txt --exact --count --best 5",
      "How many parses there are, and the best five",
    ],
  ],
  options: {
    best: { type: "number", default: 1, describe: "Write up to this many parses of each sentence" },
    count: { type: "boolean", describe: "Count each sentence's parses" },
    ...LINEAR_OPTION,
    exact: {
      type: "boolean",
      describe: "No pruning and no backing off, as with any grammar that has no stat lines",
    },
    "max-lifts": {
      type: "number",
      defaultDescription: `${PARSE_DEFAULTS.maxLifts}; if exact, no bound`,
      describe: "The most lifts open at once",
    },
    "max-steps": {
      type: "number",
      default: PARSE_DEFAULTS.maxSteps,
      describe: "The work limit for one try at a sentence",
    },
    text: {
      type: "boolean",
      describe: "The input is tokenized text, even if it looks like a table",
      group: "Input:",
    },
    ...OUTPUT_OPTIONS,
    ...INPUT_OPTIONS,
    ...SUMMARY_JSON_OPTION,
  },
  async run([grammar, ...operands], given) {
    const { parseTaskFor } = await import("../../operations/tasks/parse.js");
    const { rewriteFiles } = await import("../../engine/node/run-files.js");
    const files = inputFiles(operands);
    const task = parseTaskFor(await loadGrammar(grammar), {
      ...given,
      maxLifts: given["max-lifts"],
      maxSteps: given["max-steps"],
    });
    const shared = { ...given, to: "conllu" } as const;
    const { counts, totals } = await rewriteFiles(files, task, "conllu", rewritingOptions(shared));
    const [parsed, relaxed, noParse, overLimit] = [
      "parsed",
      "relaxed",
      "no-parse",
      "over-limit",
    ].map((status) => counts.get(status) ?? 0);
    const summary = { ...totals, parsed, relaxed, noParse, overLimit };
    reportRewriting(shared, summary, [
      `Parsed ${grouped(parsed)} of ${counted(totals.sentences, "sentence")} (${counted(totals.words, "word")}) by the grammar.`,
      ...(relaxed > 0
        ? [`${counted(relaxed, "sentence")} parsed only with the rules relaxed.`]
        : []),
      ...(noParse + overLimit > 0
        ? [
            `warning: ${counted(noParse + overLimit, "fallback tree")}, flagged in "# parse_status": ${grouped(noParse)} with no parse, ${grouped(overLimit)} past the work limit.`,
          ]
        : []),
    ]);
  },
});
