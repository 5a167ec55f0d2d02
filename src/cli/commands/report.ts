import { OptionError } from "../../base/errors.js";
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
    const { reportOnFiles } = await import("../../operations/node/reporting.js");
    const paths = inputPaths(operands);
    if (given.output === undefined && !given.json && process.stdout.isTTY)
      throw new OptionError("Name the page to write: -o report.html");
    const { page, data } = await reportOnFiles(paths, runOptions(given), {
      ...given,
      onTotals: (totals) => say(...(given.quiet ? [] : warningsOf(totals))),
    });
    if (given.output !== undefined || !given.json) await print(page(), given.output);
    if (given.json) await print(jsonText(data));
    else if (!given.quiet && given.output)
      say(`Wrote ${given.output}, on ${counted(data.length, "file")}.`);
  },
});
