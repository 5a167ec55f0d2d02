import { compareText, entry } from "../base/counts.js";
import { hashText, Random } from "../base/random.js";
import { Sample } from "../base/sample.js";
import { encode } from "../transform/encode.js";
import type { MarkedTree } from "../transform/marks.js";
import { resolveEncoding, type Scheme } from "../transform/options.js";
import { Ranking } from "../transform/ranking.js";
import { isProjectiveForest } from "../tree/projectivity.js";
import type { TaggedTree } from "../tree/tagged-tree.js";
import { Evidence } from "./evidence.js";
import { type Choice, fit } from "./log-linear.js";
import type { RestoringModel, Weights } from "./model.js";
import { Noise } from "./noise.js";

/**
 * The sentences to train on. They are picked by a hash of their content, so merged shards pick what
 * the whole would.
 */
export interface TrainingSample {
  crossing: Sample<TaggedTree>;
  projective: Sample<TaggedTree>;
}

const LONGEST_SENTENCE = 100;
/** Words with false or noisy marks to train on. */
const NOISY_CASES = 10000;
const SMALLEST_WEIGHT = 0.08;

export function emptyTrainingSample(): TrainingSample {
  return { crossing: new Sample(2000), projective: new Sample(1500) };
}

/**
 * Offers trees to one sample after another. It remembers the ranks that it has let through, since a
 * tree that is not among the lowest so far cannot be among the lowest of all; so later samples stay
 * small.
 */
export function trainingSampler(): (sample: TrainingSample, tree: TaggedTree) => void {
  const lowest = emptyTrainingSample();
  return (sample, tree) => {
    if (tree.heads.length > LONGEST_SENTENCE + 1) return;
    const { forms, lemmas, upos, xpos, feats, heads, relations } = tree;
    const rank = hashText([forms, lemmas, upos, xpos, feats, heads, relations].join("\n"));
    const part = isProjectiveForest(heads) ? "projective" : "crossing";
    lowest[part].offer(rank, () => {
      const kept = { ...tree, id: undefined };
      sample[part].offer(rank, () => kept);
      return kept;
    });
  };
}

/** Fits the model to clean marks and to made-up noisy ones. Deterministic. */
export function train(sample: TrainingSample): RestoringModel {
  const random = new Random(1);
  const crossing = sample.crossing.values;
  if (crossing.length === 0)
    return { doubting: new Map(), trusting: new Map(), suspicion: new Map() };
  const trees = [...crossing, ...sample.projective.values];
  const numbers = new Map<string, number>();
  const numbered = (features: string[]): number[] =>
    features.map((name) => entry(numbers, name, () => numbers.size));
  const lift = (gold: TaggedTree, scheme: Scheme): MarkedTree =>
    encode(gold, resolveEncoding({ scheme }));
  const noise = new Noise(trees, random);

  const clean = crossing.flatMap((gold) =>
    (["head", random.chance(0.7) ? "head+path" : "path"] as const).flatMap((scheme) =>
      choicesIn(lift(gold, scheme), gold, numbered),
    ),
  );
  const noisy: Choice[] = [];
  for (const gold of random.shuffled([...trees, ...trees, ...trees])) {
    if (noisy.length >= NOISY_CASES) break;
    const scheme = random.pick([
      "head",
      "head",
      "head",
      "head+path",
      "head+path",
      "path",
    ] as const) as Scheme;
    noisy.push(...choicesIn(noise.corrupt(gold, scheme), gold, numbered));
  }
  const looks = trees.flatMap((gold) =>
    [lift(gold, "head"), noise.corrupt(gold, "head", 0)].map((tree, right) => ({
      right,
      options: [[], numbered(new Evidence(tree, gold).treeFeatures())],
    })),
  );

  const doubting = fit([...clean, ...noisy], new Float64Array(numbers.size), random);
  const both = fit(clean.flatMap(amongFitting), doubting.slice(), random);
  const named = (weights: Float64Array): Weights => {
    const kept = [...numbers].filter(([, number]) => Math.abs(weights[number]) >= SMALLEST_WEIGHT);
    return new Map(
      kept
        .sort((a, b) => compareText(a[0], b[0]))
        .map(([name, number]) => [name, Math.round(100 * weights[number]) / 100]),
    );
  };
  return {
    doubting: named(doubting),
    trusting: named(both.map((weight, number) => weight - doubting[number])),
    suspicion: named(fit(looks, new Float64Array(numbers.size), random)),
  };
}

type HeadChoice = Choice & { fitting: boolean[] };

/** Restores a tree with the right answers, and notes each choice that there was. */
function choicesIn(
  marked: MarkedTree,
  gold: TaggedTree,
  numbered: (features: string[]) => number[],
): HeadChoice[] {
  const evidence = new Evidence(marked, gold);
  const ranking = new Ranking(marked);
  const choices: HeadChoice[] = [];
  ranking.run((word) => {
    const candidates = evidence.candidates(word, ranking);
    const right = candidates.findIndex(({ head }) => head === gold.heads[word]);
    if (right < 0) return marked.heads[word];
    choices.push({
      right,
      options: candidates.map(({ features }) => numbered(features)),
      fitting: candidates.map(({ fits }) => fits),
    });
    return gold.heads[word];
  });
  return choices;
}

/** The same choice among only the candidates that fit the mark, if that leaves a choice. */
function amongFitting({ options, right, fitting }: HeadChoice): Choice[] {
  const kept = options.filter((_, index) => fitting[index]);
  return fitting[right] && kept.length > 1
    ? [{ options: kept, right: kept.indexOf(options[right]) }]
    : [];
}
