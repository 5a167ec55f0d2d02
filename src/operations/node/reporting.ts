/** The report on one or more files. */
import { basename } from "node:path";
import { OptionError } from "../../base/errors.js";
import { FileInputs } from "../../engine/node/file-inputs.js";
import { findInput } from "../../engine/node/input.js";
import type { FileRunOptions } from "../../engine/node/run-files.js";
import type { Totals } from "../../engine/task.js";
import { MOST_TREEBANKS, reportPage } from "../../render/report/page.js";
import type { Treebank } from "../../render/report/treebank.js";
import type { Comparison } from "../grammar-compare.js";
import { planReport, reportData } from "../report.js";

export interface ReportOptions {
  tag: "upos" | "xpos";
  /** The path of a file on which the four formalisms are tested. */
  compare?: string | undefined;
  onTotals(totals: Totals): void;
}

/** `data` has an entry for each file. */
export async function reportOnFiles(
  paths: readonly string[],
  reading: FileRunOptions,
  { tag, compare, onTotals }: ReportOptions,
): Promise<{ page(): string; data: object[] }> {
  const files = paths.map(findInput);
  if (files.length > MOST_TREEBANKS)
    throw new OptionError(
      `A report compares at most ${MOST_TREEBANKS} files. Join those that belong together.`,
    );
  if (compare !== undefined && files.length > 1)
    throw new OptionError("--compare learns from one file. Join those that belong together.");
  const areBaseNamesDistinct =
    new Set(files.map(({ name }) => basename(name))).size === files.length;
  const treebanks: Treebank[] = [];
  let comparison: Comparison | undefined;
  for (const file of files) {
    const plan = await planReport(areBaseNamesDistinct ? basename(file.name) : file.name, tag);
    const outcome = await FileInputs.open([file.path], reading, async (inputs) => {
      if (compare !== undefined) {
        const { compareFormalisms } = await import("../grammar-compare.js");
        comparison = await FileInputs.open([compare], reading, (test) =>
          compareFormalisms(inputs, test, { tag }),
        );
      }
      return inputs.count(plan.task);
    });
    treebanks.push(plan.finish(outcome));
    onTotals(outcome.totals);
  }
  return {
    page: () => reportPage(treebanks, comparison),
    data: treebanks.map((treebank) => ({ ...reportData(treebank), ...comparison })),
  };
}
