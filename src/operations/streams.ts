/** The library's operations on strings and streams. */
import { type Stats, summarizeStats } from "../analysis/stats.js";
import { wholeNumber } from "../base/option-checks.js";
import { type InputOptions, Run } from "../engine/run.js";
import { type Input, sourceOf, textOf } from "../engine/source.js";
import { planBackOff } from "../transform/back-off.js";
import { resolveEncoding } from "../transform/options.js";
import { type CorpusEvaluation, type EvaluateOptions, evaluateSources } from "./evaluate.js";
import { labelCountTask, projectivizeTask } from "./tasks/projectivize.js";
import { statsTask } from "./tasks/stats.js";
import {
  type DeprojectivizeOptions,
  type DeprojectivizeSummary,
  firstPassOptions,
  outputKind,
  type ProjectivizeOptions,
  type ProjectivizeSummary,
  restoringTask,
  summarizeLifts,
} from "./transform.js";

interface Summarized<Summary> {
  /** Called once, after the last chunk. */
  onSummary?: ((summary: Summary) => void) | undefined;
}

/** Projectivizes a corpus in constant memory; only `minCount` holds the input, to read it twice. */
export async function* projectivizeStream(
  input: Input,
  options: ProjectivizeOptions & Summarized<ProjectivizeSummary> = {},
): AsyncGenerator<Uint8Array> {
  const encoding = resolveEncoding(options);
  const minCount = wholeNumber("minCount", options.minCount ?? 1, 1);
  let source = sourceOf(input);
  let plan: Map<string, number> | undefined;
  if (minCount > 1) {
    const held: Uint8Array[] = [];
    for await (const chunk of source.chunks) held.push(new Uint8Array(chunk));
    const { counts } = await new Run(
      labelCountTask(encoding),
      "none",
      firstPassOptions(options),
    ).drain(sourceOf(held));
    plan = planBackOff(counts, minCount);
    source = sourceOf(held);
  }
  const run = new Run(projectivizeTask({ encoding, plan }), outputKind(options), options);
  for await (const chunk of run.over(source)) yield chunk.slice();
  options.onSummary?.(summarizeLifts(run, plan));
}

/** Restores a corpus with marks of any scheme and notation, in constant memory. */
export async function* deprojectivizeStream(
  input: Input,
  options: DeprojectivizeOptions & Summarized<DeprojectivizeSummary> = {},
): AsyncGenerator<Uint8Array> {
  const run = new Run(await restoringTask(options), outputKind(options), options);
  for await (const chunk of run.over(sourceOf(input))) yield chunk.slice();
  options.onSummary?.({ ...run.totals, ...run.counts });
}

/** {@link projectivizeStream} for a string. */
export function projectivizeText(
  text: string,
  options: Omit<ProjectivizeOptions, "encoding"> & Summarized<ProjectivizeSummary> = {},
): Promise<string> {
  return textOf(projectivizeStream(text, { ...options, encoding: undefined }));
}

/** {@link deprojectivizeStream} for a string. */
export function deprojectivizeText(
  text: string,
  options: Omit<DeprojectivizeOptions, "encoding"> & Summarized<DeprojectivizeSummary> = {},
): Promise<string> {
  return textOf(deprojectivizeStream(text, { ...options, encoding: undefined }));
}

/** Measures a corpus's non-projectivity, and each scheme's cost and recovery on it. */
export async function stats(input: Input, options: InputOptions = {}): Promise<Stats> {
  return summarizeStats(
    (await new Run(statsTask(), "none", options).drain(sourceOf(input))).counts,
  );
}

/** Scores a system's trees against gold trees of the same sentences. */
export function evaluate(
  gold: Input,
  system: Input,
  options: EvaluateOptions = {},
): Promise<CorpusEvaluation> {
  return evaluateSources(sourceOf(gold), sourceOf(system), options);
}
