/**
 * The public library. It runs in a browser as well; `pseudoproj/node` adds files. Every export is
 * kept for good.
 */
export type { Evaluation } from "./analysis/evaluation.js";
export type { Stats } from "./analysis/stats.js";
export { InputError, type InputErrorCode, OptionError } from "./base/errors.js";
export type { Input } from "./engine/source.js";
export {
  deprojectivize,
  evaluateTrees,
  nonProjectiveArcs,
  projectivize,
  statsOfTrees,
  type Tree,
} from "./operations/arrays.js";
export { Grammar } from "./operations/grammar.js";
export { learnRules } from "./operations/rule-learning.js";
export {
  deprojectivizeStream,
  deprojectivizeText,
  evaluate,
  projectivizeStream,
  projectivizeText,
  stats,
} from "./operations/streams.js";
export type {
  DeprojectivizeOptions,
  DeprojectivizeSummary,
  ProjectivizeOptions,
  ProjectivizeSummary,
} from "./operations/transform.js";
export type { RuleFile } from "./restorer/rule-file.js";
export type { Scheme } from "./transform/options.js";
