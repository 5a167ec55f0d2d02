import { oneOf, wholeNumber } from "../base/option-checks.js";
import type { InductionOptions } from "../grammars/ppg/induction/counts.js";
import type { ParseOptions } from "../grammars/ppg/parser/parser.js";

/** Defaults that suit Universal Dependencies. */
export const INDUCTION_DEFAULTS = {
  features: ["Case", "Gender", "Number", "PronType", "VerbForm"],
  lemmas: ["ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "PUNCT", "SCONJ"],
  arguments: ["nsubj", "obj", "iobj", "csubj", "ccomp", "xcomp"],
  generalize: 1,
};
export const PARSE_DEFAULTS = { maxLifts: 2, maxSteps: 30_000_000 };
export const GENERATION_DEFAULTS = { count: 10, seed: 1, maxWords: 25 };

export interface InduceOptions {
  /** Default "upos". */
  tag?: "upos" | "xpos" | undefined;
  /** The FEATS that categories keep. */
  features?: readonly string[] | undefined;
  /** The tags whose words keep their lemma. */
  lemmas?: readonly string[] | undefined;
  /** The relations that s-rules introduce. */
  arguments?: readonly string[] | undefined;
  /** From 0, close to the treebank, to 3, loose. Default 1. */
  generalize?: number | undefined;
}

export interface GrammarParseOptions {
  /** The input is tokenized text, one sentence a line. By default that is told from the content. */
  text?: boolean | undefined;
  /** No pruning and no backing off. */
  exact?: boolean | undefined;
  /** The most lifts open at once: by default 2 with pruning, and no bound without. */
  maxLifts?: number | undefined;
  /** The work limit for one try at a sentence. */
  maxSteps?: number | undefined;
  /** How many parses to write for each sentence. Default 1. */
  best?: number | undefined;
  /** Count each sentence's parses. */
  count?: boolean | undefined;
  /** Write the linear tree with its marks. */
  linear?: boolean | undefined;
}

export interface GenerateOptions {
  count?: number | undefined;
  seed?: number | undefined;
  maxWords?: number | undefined;
  /** Write each sentential form as a comment. */
  trace?: boolean | undefined;
  /** Write the linear tree with its marks. */
  linear?: boolean | undefined;
}

export function inductionOptions(options: InduceOptions): InductionOptions {
  const tag = oneOf("tag", options.tag, ["upos", "xpos"]);
  return {
    tag,
    features: options.features ?? INDUCTION_DEFAULTS.features,
    lemmas: options.lemmas ?? (tag === "upos" ? INDUCTION_DEFAULTS.lemmas : []),
    arguments: options.arguments ?? INDUCTION_DEFAULTS.arguments,
    generalize: wholeNumber(
      "generalize",
      options.generalize ?? INDUCTION_DEFAULTS.generalize,
      0,
      3,
    ),
  };
}

/** Only a grammar with attachment counts can be pruned. */
export function parseOptions(
  options: GrammarParseOptions,
  canPrune: boolean,
): ParseOptions & { linear: boolean } {
  const exact = options.exact === true || !canPrune;
  return {
    exact,
    maxLifts: wholeNumber(
      "maxLifts",
      options.maxLifts ?? (exact ? Number.MAX_SAFE_INTEGER : PARSE_DEFAULTS.maxLifts),
      0,
    ),
    maxSteps: wholeNumber("maxSteps", options.maxSteps ?? PARSE_DEFAULTS.maxSteps, 1),
    best: wholeNumber("best", options.best ?? 1, 1, 100_000),
    count: options.count === true,
    linear: options.linear === true,
  };
}
