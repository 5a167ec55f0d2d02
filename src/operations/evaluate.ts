import type { Changes } from "../analysis/changes.js";
import { addToChanges, emptyChanges } from "../analysis/changes.js";
import type { Scores } from "../analysis/evaluation.js";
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
import { restoredTreeOf } from "./shared/marked-trees.js";

export interface EvaluateOptions extends ReadOptions {
  /** Default true. With false, `nsubj:pass` counts as `nsubj`, as in the CoNLL 2018 shared task. */
  subtypes?: boolean | undefined;
}

export interface CorpusEvaluation extends Evaluation {
  /** Sentences with no gold tree, which are left out. */
  unparsedGold: number;
  /** Sentences with no system tree, in which every word counts as wrong. */
  unparsedSystem: number;
  /** With `before`: the scores of that input, and what has changed since. */
  before?: Scores & { changes: Changes };
}

/** The inputs are gold, the system, and perhaps the system before a step that changed it. */
export async function evaluateSources(
  sources: readonly Source[],
  options: EvaluateOptions,
): Promise<CorpusEvaluation> {
  const { subtypes = true } = options;
  const [counts, countsBefore, changes] = [emptyEvaluation(), emptyEvaluation(), emptyChanges()];
  const treeOf = (sentence: Sentence): LabelledTree | undefined =>
    sentence.parsed ? { heads: sentence.heads, relations: sentence.column("deprel") } : undefined;
  let [unparsedGold, unparsedSystem] = [0, 0];
  for await (const [expected, found, earlier] of alignedSentences(sources, options)) {
    const [gold, system] = [treeOf(expected.sentence), treeOf(found.sentence)];
    if (!gold) {
      unparsedGold++;
      continue;
    }
    if (!system) unparsedSystem++;
    addToEvaluation(counts, gold, system, subtypes);
    if (!earlier) continue;
    const before = earlier.sentence.parsed ? restoredTreeOf(earlier.sentence) : undefined;
    addToEvaluation(countsBefore, gold, before, subtypes);
    if (before && system) addToChanges(changes, gold, before, system);
  }
  const { words, uas, las, nonProjective } = summarizeEvaluation(countsBefore, subtypes);
  const before = sources.length > 2 && { before: { words, uas, las, nonProjective, changes } };
  return { ...summarizeEvaluation(counts, subtypes), unparsedGold, unparsedSystem, ...before };
}

/**
 * Scores a system's trees against gold trees of the same sentences. `before` is the parser's own
 * output, to see what restoring gained.
 */
export function evaluate(
  gold: Input,
  system: Input,
  options: EvaluateOptions & { before?: Input | undefined } = {},
): Promise<CorpusEvaluation> {
  const inputs = options.before === undefined ? [gold, system] : [gold, system, options.before];
  return evaluateSources(inputs.map(sourceOf), options);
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
