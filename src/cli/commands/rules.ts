import type { InferredOptionTypes } from "yargs";
import { compareText } from "../../base/counts.js";
import { OptionError } from "../../base/errors.js";
import { wholeNumber } from "../../base/option-checks.js";
import type { InputFile } from "../../engine/node/input.js";
import { counted, printable } from "../../render/text.js";
import type { RuleCounts } from "../../rules/rule-counts.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { COUNTING_OPTIONS, gatherCounts } from "../counting.js";
import { jsonText, print, say } from "../messages.js";
import { inputFiles, JSON_OPTION, listOf, runOptions, TAG_OPTION } from "../options.js";

const OPTIONS = {
  output: {
    type: "string",
    alias: "o",
    describe: "Write .json (with the restoring model), .csv or .tsv",
  },
  top: { type: "number", default: 20, describe: "Rules in the table on the terminal; 0 for all" },
  "min-count": { type: "number", default: 1, describe: "Leave out rules seen less often" },
  coverage: { type: "string", describe: "Report how many lifts of this file the rules cover" },
  ...TAG_OPTION,
  relation: {
    choices: ["dependent", "all", "none"],
    default: "dependent",
    describe: "Whose category names its relation",
    group: "Categories:",
  },
  features: {
    type: "string",
    describe: "FEATS to keep, such as Case,VerbForm",
    group: "Categories:",
  },
  lemmas: {
    type: "string",
    describe: "Keep lemmas seen this often, or those listed: 50, or think,say",
    group: "Categories:",
  },
  ...JSON_OPTION,
  ...COUNTING_OPTIONS,
} as const;

type Given = InferredOptionTypes<typeof OPTIONS>;

export const rulesCommand = defineCommand({
  name: "rules",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Learn lifting rules, and a model for restoring parser output",
  examples: [
    ["train.conllu --coverage test.conllu", "The top rules, and how far they carry"],
    ["train.conllu -o rules.json", "A file for deprojectivize --rules"],
    [
      "train.conllu --features Case --lemmas 50 -o rules.csv",
      "Finer categories, for a spreadsheet",
    ],
  ],
  options: OPTIONS,
  async run(operands, given) {
    const files = inputFiles(operands);
    if (!/^\d+$/.test(given.lemmas ?? "")) return learn(files, listOf(given.lemmas), given);
    if (given.merge || given["save-counts"])
      throw new OptionError("Shards must agree on their lemmas, so list them: --lemmas think,say");
    const { withRereadable } = await import("../../engine/node/rereadable.js");
    const { countFiles } = await import("../../engine/node/run-files.js");
    const { lemmaCountTask } = await import("../../operations/tasks/rules.js");
    await withRereadable(files, async (copies) => {
      const { counts } = await countFiles(copies, lemmaCountTask(), {
        ...runOptions(given),
        onProblem: undefined,
        jobs: 1,
      });
      await learn(
        copies,
        [...counts]
          .flatMap(([lemma, times]) => (times >= Number(given.lemmas) ? lemma : []))
          .sort(compareText),
        given,
      );
    });
  },
});

function formatOf({ output, json }: Given): string {
  const format =
    output === undefined || output === "-"
      ? json
        ? "json"
        : "table"
      : /\.(json|csv|tsv)(\.gz)?$/i.exec(output)?.[1].toLowerCase();
  if (format || json) return format ?? "json";
  throw new OptionError("The name after -o must end in .json, .csv or .tsv.");
}

async function learn(
  files: InputFile[],
  lemmas: string[] | undefined,
  given: Given,
): Promise<void> {
  const { ruleCategories, ruleFileOf } = await import("../../operations/rule-learning.js");
  const { rulesTask } = await import("../../operations/tasks/rules.js");
  const { countFiles } = await import("../../engine/node/run-files.js");
  const { coverageOf } = await import("../../rules/lifting-rules.js");
  const { coverageText, rulesText } = await import("../../render/rules-text.js");
  const format = formatOf(given);
  const top = wholeNumber("top", given.top, 0);
  const options = {
    tag: given.tag,
    relation: given.relation,
    features: listOf(given.features),
    lemmas,
    minCount: given["min-count"],
  };
  const categories = ruleCategories(options);

  let heldOut: RuleCounts | undefined;
  if (given.coverage !== undefined) {
    heldOut = (
      await countFiles(
        inputFiles([given.coverage]),
        rulesTask({ categories, withModel: false }),
        runOptions(given),
      )
    ).counts.rules;
  }
  const withModel = format === "json" || given.merge === true || given["save-counts"] !== undefined;
  const counts = await gatherCounts(files, rulesTask({ categories, withModel }), given);
  if (!counts) return;
  const file = ruleFileOf(counts, options, heldOut && ((rules) => coverageOf(rules, heldOut)));

  const coverage = file.coverage ? [coverageText(file.coverage, given.coverage as string)] : [];
  if (format === "table")
    return print(
      rulesText(file.rules, top) + coverage.map((line) => `${printable(line)}\n`).join(""),
    );
  const text =
    format === "json"
      ? jsonText(file)
      : (await import("../../render/rules-csv.js")).rulesCsv(
          file.rules,
          format === "csv" ? "," : "\t",
        );
  await print(text, given.output);
  if (!given.quiet)
    say(
      `Learned ${counted(file.rules.length, "lifting rule")}${format === "json" ? " and a restoring model" : ""}.`,
      ...coverage,
    );
}
