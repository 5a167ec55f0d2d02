/** From gold trees, and perhaps a parser's output, to the model of a rule file. */

import { sum } from "../base/counts.js";
import { refuse, refuseNoTrees } from "../base/errors.js";
import type { MarkedTree } from "../transform/marks.js";
import type { LabelledTree, TaggedTree, TaggedWords } from "../tree/tagged-tree.js";
import { annotationOf, ColumnCheck, emptyFitCounts } from "./columns.js";
import { Parse } from "./parse.js";
import { reattach } from "./reattach.js";
import { treebankModelOf } from "./restorer.js";
import type { RuleFile, Tuning, TuningScores } from "./rule-file.js";
import type { Scope } from "./scopes.js";
import type { StoredModel } from "./stored-model.js";
import { storeModel } from "./stored-model.js";
import type { TrainingListener } from "./training.js";
import { trainArcModel } from "./training.js";
import { firstWords } from "./training-sample.js";
import type { StoredTrust } from "./trust.js";
import { headExamples, readTrust, type Trust } from "./trust.js";

/** One sentence with its gold tree and what the user's parser made of it. */
export interface ParsedSentence extends LabelledTree {
  /** As the parser had them, so with predicted tags if it had those. */
  words: TaggedWords;
  parsed: MarkedTree;
}

/** Scores pairs of a gold tree and a restored one. */
export type Scorer = (pairs: [gold: LabelledTree, system: LabelledTree][]) => TuningScores;

type Rules = Pick<RuleFile, "rules" | "categories">;

/** More would change little, and cost time and memory. */
export const MOST_WORDS_TUNED = 50_000;
/** The gain to expect is measured on each of this many parts, with weights tuned on the others. */
const TUNING_FOLDS = 4;
/** So few sentences may be in both files by chance, like "Thank you .", and do no harm. */
const HARMLESS_OVERLAP = 0.05;
/** Of a treebank that is its own tuning data, this share is set aside for tuning. */
const SET_ASIDE = 1 / 3;

const wordsIn = (trees: readonly LabelledTree[]): number =>
  sum(trees.map(({ heads }) => heads.length - 1));

export function learnModel(
  trees: readonly TaggedTree[],
  rules: Rules,
  parsed: readonly ParsedSentence[] | undefined,
  { score, onProgress }: { score: Scorer; onProgress: TrainingListener | undefined },
): { model: StoredModel | undefined; tuning?: Tuning } {
  if (trees.length === 0 && !parsed) return { model: undefined };
  if (trees.length === 0) refuseNoTrees();
  const apart = parsed && setApart(trees, parsed);
  const rounds = apart && apart.trees !== trees ? 2 : 1;
  const train = (some: readonly TaggedTree[], round: number): StoredModel =>
    storeModel(
      trainArcModel(some, (share) => onProgress?.((round + share) / rounds)),
      annotationOf(some),
    );
  const model = train(trees, 0);
  if (!apart) return { model };
  const { trust, tuning } = tune(
    rounds === 1 ? model : train(apart.trees, 1),
    rules,
    apart.parsed,
    score,
  );
  return { model: { ...model, trust }, tuning };
}

/**
 * A model is too sure of the sentences that it was trained on, and tuning on those would teach it
 * to overrule the parser. So where the two files overlap, tuning goes by a second model that has
 * not seen its sentences.
 */
function setApart(
  trees: readonly TaggedTree[],
  parsed: readonly ParsedSentence[],
): { trees: readonly TaggedTree[]; parsed: readonly ParsedSentence[] } {
  const textOf = ({ forms }: TaggedWords): string => forms.join(" ");
  const trained = new Set(trees.map(textOf));
  const [fresh, seen] = [false, true].map((wanted) =>
    parsed.filter(({ words }) => trained.has(textOf(words)) === wanted),
  );
  if (wordsIn(seen) <= HARMLESS_OVERLAP * wordsIn(parsed)) return { trees, parsed };
  const taken = firstWords(seen, SET_ASIDE * wordsIn(trees));
  const texts = new Set(taken.map(({ words }) => textOf(words)));
  const rest = trees.filter((tree) => !texts.has(textOf(tree)));
  if (rest.length === 0 || fresh.length + taken.length === 0)
    refuse(
      "misaligned",
      "the sentences to tune on are the only ones to learn from",
      "Give --gold and --parsed other sentences than the treebank's",
    );
  return { trees: rest, parsed: [...fresh, ...taken] };
}

function tune(
  model: StoredModel,
  rules: Rules,
  parsed: readonly ParsedSentence[],
  score: Scorer,
): { trust: StoredTrust; tuning: Tuning } {
  const treebank = treebankModelOf(model, rules);
  const untuned = readTrust(model.trust, model.relations.names);
  const [columns, fit] = [new ColumnCheck(model, model.relations.names), emptyFitCounts()];
  const cases = parsed.map((gold) => {
    const words = columns.asInTraining(gold.words);
    columns.count(fit, words, gold.parsed);
    const parse = new Parse(treebank, gold.parsed, words);
    return { gold, parse, examples: headExamples(parse, gold.heads) };
  });
  const tunedWithout = (fold: number): Trust =>
    untuned.tuned(
      cases.flatMap(({ examples }, index) => (index % TUNING_FOLDS === fold ? [] : examples)),
    );
  const byFold = Array.from({ length: TUNING_FOLDS }, (_, fold) => tunedWithout(fold));
  const scoresOf = (scope: Scope | "plain"): TuningScores =>
    score(
      cases.map(({ gold, parse }, index) => [
        gold,
        scope === "plain" ? parse.ranked : reattach(parse, byFold[index % TUNING_FOLDS], scope),
      ]),
    );
  const scores = {
    plain: scoresOf("plain"),
    marked: scoresOf("marked"),
    crossing: scoresOf("crossing"),
    all: scoresOf("all"),
  };
  return {
    trust: untuned.tuned(cases.flatMap(({ examples }) => examples)).write(),
    tuning: {
      sentences: parsed.length,
      words: wordsIn(parsed),
      scores,
      warnings: columns.warnings(fit),
    },
  };
}
