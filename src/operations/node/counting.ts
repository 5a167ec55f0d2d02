/** The operations that count a corpus can stop at the counts of a shard, or start from several. */
import { writeCounts } from "../../engine/counts-file.js";
import type { Inputs, Plan } from "../../engine/inputs.js";
import { FileInputs, mergeSavedCounts } from "../../engine/node/file-inputs.js";
import { writeOutput } from "../../engine/node/output.js";
import type { FileRunOptions } from "../../engine/node/run-files.js";
import type { Totals } from "../../engine/task.js";

export interface Sharding {
  /** The files are saved counts. */
  merge?: boolean | undefined;
  /** Only write the counts, to this file. */
  saveCounts?: string | undefined;
  onTotals?: ((totals: Totals) => void) | undefined;
}

/** Carries out a plan on files. Undefined if the counts were to be saved instead. */
export function countOrMergeFiles<Counts, Result>(
  paths: readonly string[],
  options: FileRunOptions & Sharding,
  makePlan: (inputs: Inputs) => Promise<Plan<Counts, Result>>,
): Promise<Result | undefined> {
  return FileInputs.open(paths, options, async (inputs) => {
    const plan = await makePlan(inputs);
    const outcome = await (options.merge
      ? mergeSavedCounts(paths, plan.task)
      : inputs.count(plan.task));
    options.onTotals?.(outcome.totals);
    if (options.saveCounts === undefined) return plan.finish(outcome);
    await writeOutput(options.saveCounts, [writeCounts(outcome.counts, plan.task)]);
    return undefined;
  });
}
