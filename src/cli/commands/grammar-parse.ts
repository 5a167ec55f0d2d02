import { PARSE_DEFAULTS } from "../../operations/choices.js";
import type { ParseSummary } from "../../operations/grammar-parse.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { fallbackWarnings } from "../messages.js";
import { INPUT_OPTIONS, LINEAR_OPTION, OUTPUT_OPTIONS, SUMMARY_JSON_OPTION } from "../options.js";
import { reportRewriting, rewrite } from "../rewriting.js";

export const grammarParseCommand = defineCommand({
  name: "grammar parse",
  operands: "GRAMMAR [FILE...]",
  arity: [1, ANY_NUMBER],
  replacesOperandsFrom: 1,
  summary: "Parse tagged sentences or tokenized text into CoNLL-U",
  examples: [
    ["grammar.ppg test.conllu -o parsed.conllu", "The most probable tree of each sentence"],
    [
      "grammar.ppg sentences.txt --exact --count --best 5",
      "How many parses there are, and the best five",
    ],
  ],
  options: {
    best: { type: "number", default: 1, describe: "Write up to this many trees of each sentence" },
    count: { type: "boolean", describe: "Count each sentence's parses" },
    trace: {
      type: "boolean",
      describe: "Write each derivation, or the pieces of a failed one, as comments",
    },
    reason: {
      type: "boolean",
      default: true,
      describe: "Say why a sentence has no parse; --no-reason is quicker",
    },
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
    const { planParse } = await import("../../operations/grammar-parse.js");
    const options = { ...given, maxLifts: given["max-lifts"], maxSteps: given["max-steps"] };
    const converting = { ...given, to: "conllu" } as const;
    const summary = await rewrite(operands, converting, async () =>
      planParse(await loadGrammar(grammar), options),
    );
    reportRewriting(converting, summary, describe(summary));
  },
});

function describe(summary: ParseSummary): string[] {
  const { sentences, words, parsed, relaxed } = summary;
  const all = `${counted(sentences, "sentence")} (${counted(words, "word")})`;
  const lines = [`Parsed ${grouped(parsed)} of ${all} by the grammar.`];
  if (relaxed > 0)
    lines.push(`${counted(relaxed, "sentence")} parsed only with the rules relaxed.`);
  return [...lines, ...fallbackWarnings(summary)];
}
