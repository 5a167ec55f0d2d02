import { GENERATION_DEFAULTS } from "../../operations/choices.js";
import { writeOutput } from "../../operations/node/io.js";
import { defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { LINEAR_OPTION, OUTPUT_OPTIONS } from "../options.js";

export const grammarGenerateCommand = defineCommand({
  name: "grammar generate",
  operands: "GRAMMAR",
  arity: [1, 1],
  summary: "Derive random sentences as CoNLL-U",
  examples: [
    ["grammar.ppg --count 3 --seed 7 --trace", "Three sentences, each with its derivation"],
  ],
  options: {
    count: {
      type: "number",
      alias: "n",
      default: GENERATION_DEFAULTS.count,
      describe: "How many sentences",
    },
    seed: {
      type: "number",
      default: GENERATION_DEFAULTS.seed,
      describe: "The same seed gives the same sentences",
    },
    "max-words": {
      type: "number",
      default: GENERATION_DEFAULTS.maxWords,
      describe: "The longest sentence",
    },
    trace: { type: "boolean", describe: "Write each sentential form as a comment" },
    ...LINEAR_OPTION,
    output: OUTPUT_OPTIONS.output,
  },
  async run([grammar], given) {
    const { generateConllu } = await import("../../operations/grammar-generate.js");
    await writeOutput(
      given.output,
      generateConllu(await loadGrammar(grammar), { ...given, maxWords: given["max-words"] }),
    );
  },
});
