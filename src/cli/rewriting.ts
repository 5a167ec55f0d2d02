/** What projectivize and deprojectivize share on the command line. */
import type { InferredOptionTypes } from "yargs";
import type { FileRunOptions, Inputs, RewritingPlan, Totals } from "../operations/node/io.js";
import { FileInputs } from "../operations/node/io.js";
import { rewritingFate, say, warningsOf, warningText } from "./messages.js";
import {
  INPUT_OPTIONS,
  inputPaths,
  OUTPUT_OPTIONS,
  runOptions,
  SUMMARY_JSON_OPTION,
} from "./options.js";

export const REWRITING_OPTIONS = {
  ...OUTPUT_OPTIONS,
  to: { choices: ["conllu"], describe: "Convert, rather than keep the input's format" },
  ...INPUT_OPTIONS,
  ...SUMMARY_JSON_OPTION,
} as const;

type Given = InferredOptionTypes<typeof REWRITING_OPTIONS>;

/** Carries out a plan on the FILEs, and writes the sentences where the options say. */
export async function rewrite<Counts, Summary>(
  operands: string[],
  given: Given,
  makePlan: (inputs: Inputs, options: FileRunOptions) => Promise<RewritingPlan<Counts, Summary>>,
): Promise<Summary & { warnings?: string[] }> {
  // Where the summary is JSON, other lines on standard error would spoil it.
  const warnings: string[] = [];
  const options = rewritingOptions(given);
  if (given.json) options.onWarning = (warning) => warnings.push(warningText(warning));
  const summary = await FileInputs.open(inputPaths(operands), options, async (inputs) =>
    inputs.rewrite(await makePlan(inputs, options), {
      output: given.output,
      outDir: given["out-dir"],
    }),
  );
  return { ...summary, ...(warnings.length > 0 && { warnings }) };
}

function rewritingOptions(given: Given): FileRunOptions {
  const shared = runOptions(given);
  const fillsTerminal =
    process.stdout.isTTY && given.output === undefined && given["out-dir"] === undefined;
  return {
    ...shared,
    onProgress: fillsTerminal ? undefined : shared.onProgress,
    onOpen(corpus, file) {
      const extra = corpus.layout.extraColumns;
      if (given.to && extra.length > 0)
        say(`warning: ${file}: CoNLL-U has no place for ${extra.join(", ")}.`);
    },
  };
}

export function reportRewriting(given: Given, summary: Totals, lines: string[]): void {
  const fate = rewritingFate(given["on-error"]);
  if (given.json) say(JSON.stringify(summary));
  else say(...(given.quiet ? [] : [...lines, ...warningsOf(summary, fate)]));
}
