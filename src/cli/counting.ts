/**
 * What the commands that count a corpus share: they can stop at the counts of a shard, or start
 * from several.
 */
import type { InferredOptionTypes } from "yargs";
import { mergeCounts } from "../base/counts.js";
import { inFile } from "../base/errors.js";
import { type InputFile, readText } from "../engine/node/input.js";
import type { Task } from "../engine/task.js";
import { print, say, warningsOf } from "./messages.js";
import { INPUT_OPTIONS, runOptions } from "./options.js";

export const COUNTING_OPTIONS = {
  "save-counts": {
    type: "string",
    describe: "Only write the counts to this file, to merge later",
    group: "Shards:",
  },
  merge: {
    type: "boolean",
    describe: "The FILEs are saved counts, made with the same options",
    group: "Shards:",
  },
  ...INPUT_OPTIONS,
} as const;

/** The counts of the files; undefined if they were to be saved instead. */
export async function gatherCounts<Counts>(
  files: InputFile[],
  task: Task<Counts>,
  given: InferredOptionTypes<typeof COUNTING_OPTIONS>,
): Promise<Counts | undefined> {
  const { countFiles } = await import("../engine/node/run-files.js");
  const { readCounts, writeCounts } = await import("../engine/counts-file.js");
  let counts = task.start();
  if (given.merge) {
    for (const file of files) {
      const text = await readText(file.path);
      counts = mergeCounts(
        counts,
        inFile(file.name, () => readCounts(text, task)),
      );
    }
  } else {
    const run = await countFiles(files, task, runOptions(given));
    say(...(given.quiet ? [] : warningsOf(run.totals)));
    counts = run.counts;
  }
  if (given["save-counts"] === undefined) return counts;
  await print(writeCounts(counts, task), given["save-counts"]);
  return undefined;
}
