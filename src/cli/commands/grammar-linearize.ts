import { LINEARIZE_DEFAULTS } from "../../operations/choices.js";
import type { LinearizeSummary } from "../../operations/grammar-linearize.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { INPUT_OPTIONS, OUTPUT_OPTIONS, SUMMARY_JSON_OPTION } from "../options.js";
import { reportRewriting, rewrite } from "../rewriting.js";

export const grammarLinearizeCommand = defineCommand({
  name: "grammar linearize",
  operands: "GRAMMAR.pfg [FILE...]",
  arity: [1, ANY_NUMBER],
  summary: "Write the word orders that a Performance Grammar allows each tree",
  examples: [["english.pfg trees.conllu", "One sentence for each order"]],
  options: {
    "max-orders": {
      type: "number",
      default: LINEARIZE_DEFAULTS.maxOrders,
      describe: "Write up to this many orders of each tree",
    },
    "max-steps": {
      type: "number",
      default: LINEARIZE_DEFAULTS.maxSteps,
      describe: "The work limit for one tree",
    },
    ...OUTPUT_OPTIONS,
    ...INPUT_OPTIONS,
    ...SUMMARY_JSON_OPTION,
  },
  async run([grammar, ...operands], given) {
    const { planLinearize } = await import("../../operations/grammar-linearize.js");
    const options = { maxOrders: given["max-orders"], maxSteps: given["max-steps"] };
    const converting = { ...given, to: "conllu" } as const;
    const summary = await rewrite(operands, converting, async () =>
      planLinearize(await loadGrammar(grammar), options),
    );
    reportRewriting(converting, summary, describe(summary));
  },
});

function describe({ sentences, orders, noOrder, more, overLimit }: LinearizeSummary): string[] {
  const flagged = Object.entries({
    "with no order": noOrder,
    "with more than --max-orders": more,
    "past the work limit": overLimit,
  })
    .filter(([, trees]) => trees > 0)
    .map(([what, trees]) => `${grouped(trees)} ${what}`);
  return [
    `Wrote ${counted(orders, "order")} of ${counted(sentences, "tree")}.`,
    ...(flagged.length > 0 ? [`Flagged in "# order_status": ${flagged.join(", ")}.`] : []),
  ];
}
