import {
  addToEvaluation,
  type Evaluation,
  emptyEvaluation,
  summarizeEvaluation,
} from "../analysis/evaluation.js";
import { refuse } from "../base/errors.js";
import type { Source } from "../engine/run.js";
import type { Input } from "../engine/source.js";
import { sourceOf } from "../engine/source.js";
import type { ReadOptions } from "../formats/corpus.js";
import type { Sentence } from "../formats/sentence.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import { alignedSentences } from "./shared/align.js";
import type { Tree } from "./shared/arrays.js";
import { checkedTree } from "./shared/arrays.js";

export interface EvaluateOptions extends ReadOptions {
  /** Default true. With false, `nsubj:pass` counts as `nsubj`, as in the CoNLL 2018 shared task. */
  subtypes?: boolean | undefined;
}

export interface CorpusEvaluation extends Evaluation {
  /** Sentences with no gold tree, which are left out. */
  unparsedGold: number;
  /** Sentences with no system tree, in which every word counts as wrong. */
  unparsedSystem: number;
}

export async function evaluateSources(
  gold: Source,
  system: Source,
  options: EvaluateOptions,
): Promise<CorpusEvaluation> {
  const { subtypes = true } = options;
  const counts = emptyEvaluation();
  const treeOf = (sentence: Sentence): LabelledTree => ({
    heads: sentence.heads,
    relations: sentence.column("deprel"),
  });
  let [unparsedGold, unparsedSystem] = [0, 0];
  for await (const [expected, found] of alignedSentences(gold, system, options)) {
    if (!expected.sentence.parsed) unparsedGold++;
    else {
      if (!found.sentence.parsed) unparsedSystem++;
      addToEvaluation(
        counts,
        treeOf(expected.sentence),
        found.sentence.parsed ? treeOf(found.sentence) : undefined,
        subtypes,
      );
    }
  }
  return { ...summarizeEvaluation(counts, subtypes), unparsedGold, unparsedSystem };
}

/** Scores a system's trees against gold trees of the same sentences. */
export function evaluate(
  gold: Input,
  system: Input,
  options: EvaluateOptions = {},
): Promise<CorpusEvaluation> {
  return evaluateSources(sourceOf(gold), sourceOf(system), options);
}

/** `evaluate` for trees in memory. */
export function evaluateTrees(
  gold: readonly Tree[],
  system: readonly Tree[],
  { subtypes = true }: { subtypes?: boolean } = {},
): Evaluation {
  const counts = emptyEvaluation();
  for (let index = 0; index < Math.max(gold.length, system.length); index++) {
    if (gold[index]?.heads.length !== system[index]?.heads.length) {
      refuse(
        "misaligned",
        `tree ${index + 1} is missing on one side, or differs in length`,
        "Give the same sentences on both sides",
      );
    }
    addToEvaluation(counts, checkedTree(gold[index]), checkedTree(system[index]), subtypes);
  }
  return summarizeEvaluation(counts, subtypes);
}
