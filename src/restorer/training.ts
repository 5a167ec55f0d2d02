import { sum } from "../base/counts.js";
import { Random } from "../base/random.js";
import type { Heads } from "../tree/heads.js";
import type { WeightedArc } from "../tree/spanning-tree.js";
import { heaviestTree } from "../tree/spanning-tree.js";
import type { TaggedTree } from "../tree/tagged-tree.js";
import { ArcFeatures } from "./arc-features.js";
import { Draft } from "./draft.js";
import { FeatureList, HashedWeights, logSoftmax, MOST_BITS } from "./hashed-weights.js";
import type { ArcModel } from "./model.js";
import { headsInReach, Opinion, shortlist } from "./model.js";
import { Relations } from "./relations.js";
import { firstWords } from "./training-sample.js";
import { findAgreeingFeatures, MorphologyReader, Words } from "./words.js";

/** scripts/restorer-settings.js compares other values on held-out parser output. */
export const TRAINING_SETTINGS = {
  epochs: 3,
  roughRate: 0.2,
  headRate: 0.1,
  labelRate: 0.15,
  contextEpochs: 2,
  contextRate: 0.04,
  /**
   * The table `context` learns from trees that a model parsed without having seen them, in this
   * many parts.
   */
  folds: 2,
};
export type TrainingSettings = typeof TRAINING_SETTINGS;

/** A large treebank gets fewer epochs, so that no more words than this are gone through. */
const MOST_WORDS_SEEN = 1_200_000;
/** The table `context` has few features, and needs no more words than this. */
const MOST_CONTEXT_WORDS = 60_000;
/** A smaller gradient changes next to nothing, and most are smaller. */
const LEAST_GRADIENT = 0.02;
/** Places in each table for each word of the treebank. */
const PLACES_PER_WORD = { heads: 16, labels: 16, context: 8 };
const FEWEST_BITS = 12;

interface Example {
  words: Words;
  heads: Heads;
  relations: readonly string[];
}

/** Hears how much of the training is done, from 0 to 1. */
export type TrainingListener = (share: number) => void;

const wordsIn = (examples: readonly Example[]): number =>
  sum(examples.map(({ words }) => words.size));

export function trainArcModel(
  trees: readonly TaggedTree[],
  onProgress?: TrainingListener,
  settings = TRAINING_SETTINGS,
): ArcModel {
  const morphology = new MorphologyReader(findAgreeingFeatures(trees));
  const examples = trees.map((tree) => ({
    words: new Words(tree, morphology),
    heads: tree.heads,
    relations: tree.relations,
  }));
  const forContext = firstWords(examples, MOST_CONTEXT_WORDS);
  const epochs = Math.min(settings.epochs, Math.floor(MOST_WORDS_SEEN / wordsIn(examples)));
  const work =
    epochs * wordsIn(examples) + (settings.folds - 1) * settings.epochs * wordsIn(forContext);
  let done = 0;
  const trainer = new Trainer(morphology, Relations.of(trees), settings, (words) => {
    done += words;
    onProgress?.(done / work);
  });

  const parsed = Array.from({ length: settings.folds }, (_, fold) => {
    const isHeldOut = (_: Example, index: number): boolean => index % settings.folds === fold;
    const model = trainer.learnArcs(
      forContext.filter((example, index) => !isHeldOut(example, index)),
      settings.epochs,
    );
    return forContext
      .filter(isHeldOut)
      .map((example) => ({ example, opinion: new Opinion(model, example.words) }));
  });
  const context = trainer.learnContext(parsed.flat());
  return { ...trainer.learnArcs(examples, epochs), context };
}

function tableFor(part: keyof typeof PLACES_PER_WORD, words: number): HashedWeights {
  const bits = Math.ceil(Math.log2(PLACES_PER_WORD[part] * words));
  return new HashedWeights(Math.max(FEWEST_BITS, Math.min(MOST_BITS, bits)));
}

/** Each table is a softmax over a word's options, fitted by AdaGrad. */
class Trainer {
  readonly #random = new Random(1);
  readonly #features = new FeatureList();

  constructor(
    readonly morphology: MorphologyReader,
    readonly relations: Relations,
    readonly settings: TrainingSettings,
    readonly onWords: (words: number) => void,
  ) {}

  /** A model whose table `context` is empty. */
  learnArcs(examples: readonly Example[], epochs: number): ArcModel {
    const { morphology, relations } = this;
    const [heads, labels] = [
      tableFor("heads", wordsIn(examples)),
      tableFor("labels", wordsIn(examples)),
    ];

    for (let epoch = 0; epoch < epochs; epoch++) {
      for (const example of this.#random.shuffled(examples)) {
        const features = new ArcFeatures(example.words);
        for (let word = 1; word <= example.words.size; word++) {
          this.#learnHead(heads, features, word, example.heads[word]);
          this.#learnLabel(labels, features, word, example);
        }
        this.onWords(example.words.size);
      }
    }
    return {
      morphology,
      relations,
      heads,
      labels,
      context: tableFor("context", 0),
    };
  }

  /**
   * Learns what the other arcs of an imperfect tree say about each word's head. The trees are the
   * model's own parses, whose faults are much like a parser's.
   */
  learnContext(parsed: readonly { example: Example; opinion: Opinion }[]): HashedWeights {
    const context = tableFor("context", wordsIn(parsed.map(({ example }) => example)));
    const drafts = parsed.map((sentence) => ({ ...sentence, draft: ownParse(sentence.opinion) }));
    for (let epoch = 0; epoch < this.settings.contextEpochs; epoch++) {
      for (const { example, opinion, draft } of this.#random.shuffled(drafts)) {
        for (let word = 1; word <= example.words.size; word++) {
          const arcs = opinion.likelyArcs(word);
          const right = arcs.findIndex(({ head }) => head === example.heads[word]);
          if (right < 0 || arcs.length === 1) continue;
          this.#learnChoice(
            context,
            this.settings.contextRate,
            arcs.map((arc) => arc.logProbability),
            right,
            (index, list) => opinion.addContextFeatures(draft, word, arcs[index], list),
          );
        }
      }
    }
    return context;
  }

  #learnHead(table: HashedWeights, features: ArcFeatures, word: number, head: number): void {
    const { roughRate, headRate } = this.settings;
    const heads = headsInReach(word, features.words.size, head);
    const right = heads.indexOf(head);
    const rough = heads.map(() => 0);
    this.#learnChoice(table, roughRate, rough, right, (option, list) =>
      features.addRough(word, heads[option], list),
    );
    const listed = shortlist(rough);
    if (!listed.includes(right)) listed.push(right);
    if (listed.length === 1) return;
    this.#learnChoice(
      table,
      headRate,
      listed.map((place) => rough[place]),
      listed.indexOf(right),
      (option, list) => features.addForHead(word, heads[listed[option]], list),
    );
  }

  /**
   * `scores` holds what each option has before the table adds to it, and afterwards their log
   * probabilities.
   */
  #learnChoice(
    table: HashedWeights,
    rate: number,
    scores: number[],
    right: number,
    addFeatures: (option: number, list: FeatureList) => void,
  ): void {
    const features = this.#features;
    const starts = [0];
    features.length = 0;
    for (let option = 0; option < scores.length; option++) {
      addFeatures(option, features);
      starts.push(features.length);
      scores[option] += table.score(features, starts[option], features.length);
    }
    logSoftmax(scores);
    for (let option = 0; option < scores.length; option++) {
      const gradient = Number(option === right) - Math.exp(scores[option]);
      if (Math.abs(gradient) >= LEAST_GRADIENT)
        table.learn(features, starts[option], starts[option + 1], gradient, rate);
    }
  }

  #learnLabel(
    table: HashedWeights,
    features: ArcFeatures,
    word: number,
    { heads, relations, words }: Example,
  ): void {
    const options = this.relations.optionsFor(words.tagNames[word], heads[word] === 0);
    if (options.length === 1) return;
    const right = this.relations.indexOf(relations[word]);
    const list = this.#features;
    list.length = 0;
    features.addForLabel(word, heads[word], list);
    const scores = table.scoreOutcomes(list, options);
    logSoftmax(scores);
    for (let place = 0; place < options.length; place++) {
      const gradient = Number(options[place] === right) - Math.exp(scores[place]);
      if (Math.abs(gradient) >= LEAST_GRADIENT)
        table.learn(list, 0, list.length, gradient, this.settings.labelRate, options[place]);
    }
  }
}

/** The likeliest tree by the table `heads` alone. */
function ownParse(opinion: Opinion): Draft {
  const arcsOf = (word: number): WeightedArc[] =>
    [...opinion.likelyArcs(word), opinion.arc(word, 0)].map(({ head, logProbability }) => ({
      head,
      weight: logProbability,
    }));
  const heads = heaviestTree(
    Array.from({ length: opinion.words.size + 1 }, (_, word) => (word === 0 ? [] : arcsOf(word))),
  );
  const relations = heads.map((head, word) =>
    word === 0 ? "" : opinion.bestRelation(word, opinion.arc(word, head)),
  );
  return new Draft(heads, relations);
}
