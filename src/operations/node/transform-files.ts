import { wholeNumber } from "../../base/option-checks.js";
import { findInput } from "../../engine/node/input.js";
import { withRereadable } from "../../engine/node/rereadable.js";
import {
  countFiles,
  type Destination,
  type FileRunOptions,
  rewriteFiles,
} from "../../engine/node/run-files.js";
import { planBackOff } from "../../transform/back-off.js";
import { resolveEncoding } from "../../transform/options.js";
import { labelCountTask, projectivizeTask } from "../tasks/projectivize.js";
import {
  type DeprojectivizeOptions,
  type DeprojectivizeSummary,
  firstPassOptions,
  outputKind,
  type ProjectivizeOptions,
  type ProjectivizeSummary,
  restoringTask,
  summarizeLifts,
} from "../transform.js";

export async function projectivizePaths(
  paths: readonly string[],
  options: ProjectivizeOptions & FileRunOptions & Destination,
): Promise<ProjectivizeSummary> {
  const encoding = resolveEncoding(options);
  const kind = outputKind(options);
  const minCount = wholeNumber("minCount", options.minCount ?? 1, 1);
  const files = paths.map(findInput);
  if (minCount === 1)
    return summarizeLifts(
      await rewriteFiles(files, projectivizeTask({ encoding, plan: undefined }), kind, options),
    );
  return withRereadable(files, async (copies) => {
    const { counts } = await countFiles(
      copies,
      labelCountTask(encoding),
      firstPassOptions(options),
    );
    const plan = planBackOff(counts, minCount);
    return summarizeLifts(
      await rewriteFiles(copies, projectivizeTask({ encoding, plan }), kind, options),
      plan,
    );
  });
}

export async function deprojectivizePaths(
  paths: readonly string[],
  options: DeprojectivizeOptions & FileRunOptions & Destination,
): Promise<DeprojectivizeSummary> {
  const { totals, counts } = await rewriteFiles(
    paths.map(findInput),
    await restoringTask(options),
    outputKind(options),
    options,
  );
  return { ...totals, ...counts };
}
