/** What the stream and file versions of the two transforms share. */

import { oneOf } from "../base/option-checks.js";
import type { InputOptions, Run, RunOptions } from "../engine/run.js";
import type { Task, Totals } from "../engine/task.js";
import type { OutputKind } from "../formats/block-writers.js";
import type { RuleFile } from "../restorer/rule-file.js";
import type { EncodingOptions } from "../transform/options.js";
import { deprojectivizeTask, type RestoreCounts } from "./tasks/deprojectivize.js";
import type { LiftCounts } from "./tasks/projectivize.js";

interface ConversionOptions extends InputOptions {
  /** By default the output keeps the input's format and encoding. */
  to?: "conllu" | undefined;
}

export interface ProjectivizeOptions extends ConversionOptions, EncodingOptions {
  /** Decorated labels rarer than this are simplified. The input is then read twice. */
  minCount?: number | undefined;
}

export interface DeprojectivizeOptions extends ConversionOptions {
  /** From `learnRules`, or the text of a rules.json. Its model then places the marks. */
  rules?: RuleFile | string | undefined;
}

export interface ProjectivizeSummary extends Totals {
  liftedArcs: number;
  liftedSentences: number;
  coveredRoots: number;
  /**
   * With `minCount`: the labels and words simplified, and the moved words that come back with and
   * without that.
   */
  backOff?: { labels: number; words: number; recovered: number; recoveredWithout: number };
}

export interface DeprojectivizeSummary extends Totals, RestoreCounts {}

export function outputKind({ to }: ConversionOptions): OutputKind {
  return to === undefined ? "same" : oneOf("to", to, ["conllu"]);
}

/** The second pass reports what the first would. */
export function firstPassOptions<Options extends RunOptions>(options: Options): Options {
  return { ...options, onProblem: undefined, onOpen: undefined };
}

export function summarizeLifts(
  { totals, counts }: Run<LiftCounts>,
  plan?: ReadonlyMap<string, number>,
): ProjectivizeSummary {
  const { backedOff, recovered, recoveredWithoutBackOff, ...lifts } = counts;
  const backOff = plan && {
    labels: plan.size,
    words: backedOff,
    recovered,
    recoveredWithout: recoveredWithoutBackOff,
  };
  return { ...totals, ...lifts, ...(backOff && { backOff }) };
}

export async function restoringTask({
  rules,
}: DeprojectivizeOptions): Promise<Task<RestoreCounts>> {
  if (rules === undefined) return deprojectivizeTask();
  const { modelOf, readRuleFile } = await import("../restorer/rule-file.js");
  return (await import("./tasks/guided-deprojectivize.js")).guidedDeprojectivizeTask(
    modelOf(readRuleFile(rules)),
  );
}
