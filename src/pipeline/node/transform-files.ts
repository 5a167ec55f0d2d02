import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { planBackOff } from "../../transform/back-off.js";
import { resolveEncoding } from "../../transform/options.js";
import { wholeNumber } from "../../tree/errors.js";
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
import { asFileError } from "./file-error.js";
import { findInput, type InputFile, readInput } from "./input.js";
import { writeOutput } from "./output.js";
import { countFiles, type Destination, type FileRunOptions, rewriteFiles } from "./run-files.js";
import { discard, markTemporary } from "./temporary.js";

export async function projectivizePaths(
  paths: readonly string[],
  options: ProjectivizeOptions & FileRunOptions & Destination,
): Promise<ProjectivizeSummary> {
  const encoding = resolveEncoding(options);
  const kind = outputKind(options);
  const minCount = wholeNumber("minCount", options.minCount ?? 1, 1);
  const files = paths.map(findInput);
  if (minCount === 1)
    return summarizeLifts(await rewriteFiles(files, projectivizeTask({ encoding, plan: undefined }), kind, options));
  return withRereadable(files, async (copies) => {
    const { counts } = await countFiles(copies, labelCountTask(encoding), firstPassOptions(options));
    const plan = planBackOff(counts, minCount);
    return summarizeLifts(await rewriteFiles(copies, projectivizeTask({ encoding, plan }), kind, options), plan);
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

/** A pipe can be read only once, so it is copied to a temporary file first. */
async function withRereadable<T>(files: InputFile[], use: (files: InputFile[]) => Promise<T>): Promise<T> {
  const isOnce = (file: InputFile): boolean => file.size === undefined || file.path === "-";
  if (!files.some(isOnce)) return use(files);
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "pseudoproj-"));
  } catch (error) {
    throw asFileError("write", tmpdir(), error);
  }
  markTemporary(folder);
  try {
    const copies: InputFile[] = [];
    for (const [index, file] of files.entries()) {
      const path = join(folder, String(index));
      if (isOnce(file)) await writeOutput(path, readInput(file).chunks);
      copies.push(isOnce(file) ? { ...findInput(path), name: file.name } : file);
    }
    return await use(copies);
  } finally {
    discard(folder);
  }
}
