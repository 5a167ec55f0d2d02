/**
 * The public library. It runs in a browser as well; `pseudoproj/node` adds files. Every export is
 * kept for good.
 */
export type { Evaluation } from "./analysis/evaluation.js";
export type { Stats } from "./analysis/stats.js";
export type { RuleFile } from "./grammar/rules/rule-file.js";
export {
  deprojectivize,
  evaluateTrees,
  nonProjectiveArcs,
  projectivize,
  statsOfTrees,
  type Tree,
} from "./pipeline/arrays.js";
export { Grammar } from "./pipeline/grammar.js";
export { learnRules } from "./pipeline/rule-learning.js";
export type { Input } from "./pipeline/source.js";
export {
  deprojectivizeStream,
  deprojectivizeText,
  evaluate,
  projectivizeStream,
  projectivizeText,
  stats,
} from "./pipeline/streams.js";
export type {
  DeprojectivizeOptions,
  DeprojectivizeSummary,
  ProjectivizeOptions,
  ProjectivizeSummary,
} from "./pipeline/transform.js";
export type { Scheme } from "./transform/options.js";
export { InputError, type InputErrorCode, OptionError } from "./tree/errors.js";
