import { basename } from "node:path";
import { OptionError } from "../../base/errors.js";
import type { Treebank } from "../../render/report/treebank.js";
import { counted } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { jsonText, print, say, warningsOf } from "../messages.js";
import { INPUT_OPTIONS, inputFiles, JSON_OPTION, runOptions, TAG_OPTION } from "../options.js";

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
    ...TAG_OPTION,
    ...JSON_OPTION,
    ...INPUT_OPTIONS,
  },
  async run(operands, given) {
    const { countFiles } = await import("../../engine/node/run-files.js");
    const { reportTask } = await import("../../operations/tasks/report.js");
    const { summarizeStats } = await import("../../analysis/stats.js");
    const { recommendScheme } = await import("../../analysis/recommendation.js");
    const { extractRules } = await import("../../rules/lifting-rules.js");
    const { MOST_TREEBANKS, reportPage } = await import("../../render/report/page.js");
    const files = inputFiles(operands);
    if (files.length > MOST_TREEBANKS)
      throw new OptionError(
        `A report compares at most ${MOST_TREEBANKS} files. Join those that belong together.`,
      );
    if (given.output === undefined && !given.json && process.stdout.isTTY)
      throw new OptionError("Name the page to write: -o report.html");

    const areBaseNamesDistinct =
      new Set(files.map(({ name }) => basename(name))).size === files.length;
    const treebanks: Treebank[] = [];
    for (const file of files) {
      const { counts, totals } = await countFiles(
        [file],
        reportTask({ tag: given.tag, relation: "dependent", features: [], lemmas: [] }),
        runOptions(given),
      );
      treebanks.push({
        name: areBaseNamesDistinct ? basename(file.name) : file.name,
        stats: summarizeStats(counts.stats),
        rules: extractRules(counts.rules, 1),
      });
      if (!given.quiet) say(...warningsOf(totals));
    }
    if (given.output !== undefined || !given.json) await print(reportPage(treebanks), given.output);
    if (given.json) {
      await print(
        jsonText(
          treebanks.map(({ name, stats, rules }) => ({
            name,
            ...stats,
            recommended: recommendScheme(stats).scheme,
            rules: rules.map(({ rule }) => rule),
          })),
        ),
      );
    } else if (!given.quiet && given.output)
      say(`Wrote ${given.output}, on ${counted(files.length, "file")}.`);
  },
});
