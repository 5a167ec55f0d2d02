import { basename } from "node:path";
import { OptionError } from "../../base/errors.js";
import type { Comparison } from "../../operations/grammar-compare.js";
import { FileInputs, findInput } from "../../operations/node/io.js";
import type { Treebank } from "../../render/report/treebank.js";
import { counted } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { jsonText, print, say, warningsOf } from "../messages.js";
import { INPUT_OPTIONS, inputPaths, JSON_OPTION, runOptions, TAG_OPTION } from "../options.js";

export const reportCommand = defineCommand({
  name: "report",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Write an HTML page on a treebank's non-projectivity",
  examples: [
    ["train.conllu -o report.html", "One page that works offline"],
    ["latin.conllu greek.conllu -o report.html", "Two treebanks side by side"],
  ],
  options: {
    output: { type: "string", alias: "o", describe: "Write the page to this file" },
    compare: { type: "string", describe: "Add the four grammar formalisms, tested on this file" },
    ...TAG_OPTION,
    ...JSON_OPTION,
    ...INPUT_OPTIONS,
  },
  async run(operands, given) {
    const { planReport, reportData } = await import("../../operations/report.js");
    const { MOST_TREEBANKS, reportPage } = await import("../../render/report/page.js");
    const files = inputPaths(operands).map(findInput);
    if (files.length > MOST_TREEBANKS)
      throw new OptionError(
        `A report compares at most ${MOST_TREEBANKS} files. Join those that belong together.`,
      );
    const { compare } = given;
    if (compare !== undefined && files.length > 1)
      throw new OptionError("--compare learns from one file. Join those that belong together.");
    if (given.output === undefined && !given.json && process.stdout.isTTY)
      throw new OptionError("Name the page to write: -o report.html");

    const areBaseNamesDistinct =
      new Set(files.map(({ name }) => basename(name))).size === files.length;
    const treebanks: Treebank[] = [];
    let comparison: Comparison | undefined;
    for (const file of files) {
      const plan = await planReport(
        areBaseNamesDistinct ? basename(file.name) : file.name,
        given.tag,
      );
      const outcome = await FileInputs.open([file.path], runOptions(given), async (inputs) => {
        if (compare !== undefined) {
          const { compareFormalisms } = await import("../../operations/grammar-compare.js");

          comparison = await FileInputs.open([compare], runOptions(given), (test) =>
            compareFormalisms(inputs, test, { tag: given.tag }),
          );
        }
        return inputs.count(plan.task);
      });
      treebanks.push(plan.finish(outcome));
      if (!given.quiet) say(...warningsOf(outcome.totals));
    }
    if (given.output !== undefined || !given.json)
      await print(reportPage(treebanks, comparison), given.output);
    if (given.json)
      await print(
        jsonText(treebanks.map((treebank) => ({ ...reportData(treebank), ...comparison }))),
      );
    else if (!given.quiet && given.output)
      say(`Wrote ${given.output}, on ${counted(files.length, "file")}.`);
  },
});
