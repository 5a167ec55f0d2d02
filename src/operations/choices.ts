/**
 * The choices and defaults of options. They are apart from their operations so that the command
 * line can list them without loading those.
 */

export { ERROR_POLICIES } from "../engine/task.js";
export { FORMAT_NAMES } from "../formats/list.js";
export { CHECK_STEPS, FORMALISM_NAMES, PARSE_DEFAULTS } from "../grammars/formalism.js";
export { COVERED_ROOTS, NOTATIONS, ORDERS, SCHEMES } from "../transform/options.js";

/** Defaults that suit Universal Dependencies. */
export const INDUCTION_DEFAULTS = {
  features: ["Case", "Gender", "Number", "PronType", "VerbForm"],
  lemmas: ["ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "PUNCT", "SCONJ"],
  arguments: ["nsubj", "obj", "iobj", "csubj", "ccomp", "xcomp"],
  generalize: 1,
};
export const LINEARIZE_DEFAULTS = { maxOrders: 100, maxSteps: 3_000_000 };
export const GENERATION_DEFAULTS = { count: 10, seed: 1, maxWords: 25 };
export { PUNCTUATION_RULES } from "../analysis/punctuation.js";
export { CONVERSIONS } from "../formats/block-writers.js";
export { NUMBERING_NAMES } from "../formats/numbering.js";
export { SCOPES } from "../restorer/scopes.js";

/** How many sentences `show` draws, unless they are named. */
export const USUAL_FIGURES = 10;
