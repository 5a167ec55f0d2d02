/** The library's operations on files. */
import { type Stats, summarizeStats } from "../../analysis/stats.js";
import { findInput, readInput } from "../../engine/node/input.js";
import { countFiles } from "../../engine/node/run-files.js";
import type { InputOptions } from "../../engine/run.js";
import { type CorpusEvaluation, type EvaluateOptions, evaluateSources } from "../evaluate.js";
import { statsTask } from "../tasks/stats.js";
import type {
  DeprojectivizeOptions,
  DeprojectivizeSummary,
  ProjectivizeOptions,
  ProjectivizeSummary,
} from "../transform.js";
import { deprojectivizePaths, projectivizePaths } from "./transform-files.js";

/** One path or several. Gzip is recognized, and "-" is standard input. */
type Paths = string | readonly string[];

interface Threaded {
  /** Threads for large inputs; default 1. */
  jobs?: number | undefined;
}

/** `output` is replaced only on success, and gzipped if its name ends in .gz. */
export function projectivizeFile(
  input: Paths,
  output: string,
  options: ProjectivizeOptions & Threaded = {},
): Promise<ProjectivizeSummary> {
  return projectivizePaths([input].flat(), { ...options, output });
}

/** `output` is replaced only on success, and gzipped if its name ends in .gz. */
export function deprojectivizeFile(
  input: Paths,
  output: string,
  options: DeprojectivizeOptions & Threaded = {},
): Promise<DeprojectivizeSummary> {
  return deprojectivizePaths([input].flat(), { ...options, output });
}

export async function statsOfFile(
  input: Paths,
  options: InputOptions & Threaded = {},
): Promise<Stats> {
  return summarizeStats(
    (await countFiles([input].flat().map(findInput), statsTask(), options)).counts,
  );
}

export async function evaluateFiles(
  gold: string,
  system: string,
  options: EvaluateOptions = {},
): Promise<CorpusEvaluation> {
  return evaluateSources(readInput(findInput(gold)), readInput(findInput(system)), options);
}

/** A file as an input for any function of the main entry. */
export async function* readCorpus(path: string): AsyncGenerator<Uint8Array> {
  for await (const chunk of readInput(findInput(path)).chunks) yield new Uint8Array(chunk);
}
