import { mostFrequentFirst } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import { lemmaOf, TOP_CATEGORY } from "../../patterns/category.js";
import { bestProjectiveTree } from "../../tree/projective-tree.js";
import { crosses } from "../../tree/projectivity.js";
import type { LabelledTree, TaggedWords } from "../../tree/tagged-tree.js";
import { Spans, sideOf, tagKey } from "../attachment/counts.js";
import type { AttachmentModel, CachedWeights } from "../attachment/model.js";
import { SPAN } from "../attachment/model.js";
import { NEVER } from "../chart/forest.js";
import type { Readings } from "../parse-results.js";
import { byCategory } from "../rules.js";
import type { Guide } from "./guide.js";
import { openGuide } from "./guide.js";

/** How many heads a word keeps, and how far below its best an arc or a relation may score. */
export interface ArcPruning {
  heads: number;
  width: number;
  relationWidth: number;
}

/** The rules and the counts hold much of the same evidence. */
const RULE_WEIGHT = 0.2;
/** The counts weigh an arc alike whether it crosses or not, but few arcs do. */
const DISPLACEMENT = -2;
/** An arc may cross only if it ranks this high among its word's. */
const CROSSING_RANK = 2;

/** Weighs each arc by itself, with the attachment counts. */
export class ArcScorer {
  readonly symbolOf: (category: Category) => CachedWeights;

  constructor(
    readonly model: AttachmentModel,
    readonly relations: string[],
  ) {
    this.symbolOf = byCategory((category) => model.weightsOf({ category }));
  }
}

/** The weights of all arcs of one sentence. A word counts as its likeliest reading. */
export class ArcScores {
  /** The best projective tree, with the best relation for each of its arcs. */
  readonly favourite: LabelledTree;
  /** By word and head: the weight of each relation, and the best of them. */
  readonly #labelled: Map<string, number>[][];
  readonly #best: number[][];

  constructor(
    scorer: ArcScorer,
    words: TaggedWords,
    readonly readings: Readings,
  ) {
    const { model } = scorer;
    const spans = new Spans(words);
    const categories = readings.map(
      (ofWord) => ofWord.toSorted((a, b) => b.weight - a.weight)[0]?.category ?? TOP_CATEGORY,
    );
    const asHeads = categories.map(scorer.symbolOf);
    this.#labelled = categories.map((category, word) => {
      if (word === 0) return [];
      const roleWeight = model.roleWeights(tagKey(category), lemmaOf(words, word));
      const options = model.relationsSeenWith(scorer.relations, category).map((relation) => {
        const below = scorer.symbolOf({ ...category, relation });
        return { relation, below, role: roleWeight(below.relation) };
      });
      return asHeads.map((above, head) => {
        const weights = new Map<string, number>();
        const side = sideOf(head, word);
        for (const { relation, below, role } of head === word ? [] : options)
          weights.set(
            relation,
            role +
              model.roughWeight(above, below, side) +
              model.lemmaWeight(undefined, below, side) +
              model.spanWeight(above, below, spans.code(head, word), SPAN.arc) +
              model.agreementWeight(above, below),
          );
        return weights;
      });
    });
    this.#best = this.#labelled.map((row) => row.map((weights) => Math.max(...weights.values())));
    const heads = bestProjectiveTree(this.#best);
    const relations = heads.map((head, word) =>
      word === 0 ? "" : mostFrequentFirst(this.#labelled[word][head])[0][0],
    );
    this.favourite = { heads, relations };
  }

  /** With no pruning, the counts only rank: an arc that they never saw gets their worst weight. */
  guide(pruning: ArcPruning | undefined, maxLifts: number): Guide {
    const [labelled, best] = [this.#labelled, this.#best];
    const open = { ...openGuide(this.readings, maxLifts), ruleWeight: RULE_WEIGHT };
    if (!pruning)
      return {
        ...open,
        arc: (head, word, relation) =>
          labelled[word][head].get(relation) ?? Math.min(...labelled[word][head].values()),
        displacement: () => DISPLACEMENT,
      };
    const { heads: favourites } = this.favourite;
    const ranked = best.map((row) => {
      const heads = [...row.keys()].sort(
        (a, b) => Number(row[a] < row[b]) - Number(row[a] > row[b]),
      );
      return heads
        .slice(0, pruning.heads)
        .filter((head) => row[head] >= row[heads[0]] - pruning.width);
    });
    const dependents = open.dependents.map((words, head) =>
      words.filter((word) => favourites[word] === head || ranked[word].includes(head)),
    );
    const below = dependents.map((_, above) => {
      // A set that grows while it is walked gives the transitive closure.
      const reached = new Set([above]);
      for (const word of reached) for (const other of dependents[word]) reached.add(other);
      return reached;
    });
    return {
      ...open,
      prunes: true,
      dependents,
      reaches: (above, word) => below[above].has(word),
      arc(head, word, relation) {
        const weight = labelled[word][head].get(relation) ?? NEVER;
        // Measured from the word's favourite, so that the arcs of different words compare.
        return weight >= best[word][head] - pruning.relationWidth
          ? weight - best[word][favourites[word]]
          : NEVER;
      },
      displacement: (head, word) =>
        maxLifts > 0 &&
        ranked[word].slice(0, CROSSING_RANK).includes(head) &&
        best[word][head] + DISPLACEMENT > best[word][favourites[word]] - 1 &&
        crosses(favourites, head, word)
          ? DISPLACEMENT
          : NEVER,
    };
  }
}
