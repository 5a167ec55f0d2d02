import { writeOutput } from "../../operations/node/io.js";
import { defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { OUTPUT_OPTIONS } from "../options.js";

export const grammarLpmgCommand = defineCommand({
  name: "grammar lpmg",
  operands: "GRAMMAR.dtg",
  arity: [1, 1],
  summary: "Print the multiset grammar that a D-Tree Grammar is parsed by",
  examples: [["english.dtg", "Its productions and priorities"]],
  options: { output: OUTPUT_OPTIONS.output },
  async run([grammar], given) {
    const { lpmgLines } = await import("../../operations/grammar-lpmg.js");
    await writeOutput(given.output, lpmgLines(await loadGrammar(grammar)));
  },
});
