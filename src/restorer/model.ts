import { ArcFeatures } from "./arc-features.js";
import { ContextFeatures } from "./context-features.js";
import type { Draft } from "./draft.js";
import type { HashedWeights } from "./hashed-weights.js";
import { FeatureList, logSoftmax } from "./hashed-weights.js";
import type { Relations } from "./relations.js";
import type { MorphologyReader, Words } from "./words.js";

/**
 * The model of which word governs which. It has three tables of weights:
 *
 *   heads     P(head | word), from the two words and what lies between them. A few rough features
 *             pick a shortlist, and the others are weighed for that alone.
 *   labels    P(label | word, head), from the same
 *   context   a correction of P(head | word) by the other arcs: siblings, grandparent, crossings
 */
export interface ArcModel {
  /** The features in which words agree. */
  morphology: MorphologyReader;
  relations: Relations;
  heads: HashedWeights;
  labels: HashedWeights;
  context: HashedWeights;
}

/** A word's head is looked for within this many words, and at the root. */
const REACH = 20;
/** The shortlist has this many heads at most, each with at least this rough log probability. */
const SHORTLIST = { most: 7, least: Math.log(0.01) };
/** A word keeps this many likely heads, each with at least this log probability. */
const LIKELY = { most: 5, least: Math.log(0.02) };

/** One possible head of a word. */
export interface Arc {
  head: number;
  /** By the table `heads`. */
  logProbability: number;
  /** Once they have been asked for. */
  labels: ArcLabels | undefined;
}

export interface ArcLabels {
  /** Indexes into the model's relations, and the log probability of each. */
  options: readonly number[];
  logProbabilities: number[];
  /** The likeliest relation, and its log probability. */
  best: number;
  bestLogProbability: number;
}

// Shared by all sentences, since nothing is kept in them between two calls.
const features = new FeatureList();

/** The heads that the model weighs for a word. `extra` is added if it is out of reach. */
export function headsInReach(word: number, size: number, extra = 0): number[] {
  const heads = [0];
  for (let head = Math.max(1, word - REACH); head <= Math.min(size, word + REACH); head++) {
    if (head !== word) heads.push(head);
  }
  if (extra !== 0 && Math.abs(extra - word) > REACH) heads.push(extra);
  return heads;
}

/** The places of the best few log probabilities, best first. */
export function shortlist(
  logProbabilities: readonly number[],
  { most, least } = SHORTLIST,
): number[] {
  const places: number[] = [];
  for (let place = 0; place < logProbabilities.length; place++) {
    const value = logProbabilities[place];
    if (value < least) continue;
    let at = places.length;
    for (; at > 0 && logProbabilities[places[at - 1]] < value; at--) places[at] = places[at - 1];
    places[at] = place;
    if (places.length > most) places.pop();
  }
  return places;
}

/** What the model thinks of one sentence. Each thing is worked out when it is first asked for. */
export class Opinion {
  readonly words: Words;
  readonly #arcFeatures: ArcFeatures;
  #contextFeatures: ContextFeatures | undefined;
  /**
   * By word: the arcs that have been asked for, the likely ones, and the log of the shortlist's
   * total odds.
   */
  readonly #known: { arcs: Arc[]; likely: Arc[]; logTotal: number }[] = [];

  constructor(
    readonly model: ArcModel,
    words: Words,
  ) {
    this.words = words;
    this.#arcFeatures = new ArcFeatures(words);
  }

  /** Best first; at least one. */
  likelyArcs(word: number): readonly Arc[] {
    return this.#weigh(word).likely;
  }

  arc(word: number, head: number): Arc {
    const { arcs, logTotal } = this.#weigh(word);
    const known = arcs.find((arc) => arc.head === head);
    if (known) return known;
    // The total leaves this head out.
    const score = this.#roughScore(word, head) + this.#score(word, head);
    const arc: Arc = { head, logProbability: Math.min(0, score - logTotal), labels: undefined };
    arcs.push(arc);
    return arc;
  }

  labelsOf(word: number, arc: Arc): ArcLabels {
    if (arc.labels) return arc.labels;
    const options = this.model.relations.optionsFor(this.words.tagNames[word], arc.head === 0);
    let logProbabilities = [0];
    if (options.length > 1) {
      features.length = 0;
      this.#arcFeatures.addForLabel(word, arc.head, features);
      logProbabilities = this.model.labels.scoreOutcomes(features, options);
      logSoftmax(logProbabilities);
    }
    let best = 0;
    for (let place = 1; place < options.length; place++)
      if (logProbabilities[place] > logProbabilities[best]) best = place;
    arc.labels = {
      options,
      logProbabilities,
      best: options[best],
      bestLogProbability: logProbabilities[best],
    };
    return arc.labels;
  }

  bestRelation(word: number, arc: Arc): string {
    return this.model.relations.names[this.labelsOf(word, arc).best];
  }

  /** The arc's labels must have been asked for, if the list is the shared one. */
  addContextFeatures(draft: Draft, word: number, arc: Arc, list: FeatureList): void {
    this.#contextFeatures ??= new ContextFeatures(this.words);
    this.#contextFeatures.add(
      draft,
      word,
      arc.head,
      this.model.relations.hashes[this.labelsOf(word, arc).best],
      list,
    );
  }

  /** What the other arcs of the draft add to the arc's log probability. */
  contextScore(draft: Draft, word: number, arc: Arc): number {
    this.labelsOf(word, arc);
    features.length = 0;
    this.addContextFeatures(draft, word, arc, features);
    return this.model.context.score(features, 0, features.length);
  }

  #roughScore(word: number, head: number): number {
    features.length = 0;
    this.#arcFeatures.addRough(word, head, features);
    return this.model.heads.score(features, 0, features.length);
  }

  #score(word: number, head: number): number {
    features.length = 0;
    this.#arcFeatures.addForHead(word, head, features);
    return this.model.heads.score(features, 0, features.length);
  }

  #weigh(word: number): { arcs: Arc[]; likely: Arc[]; logTotal: number } {
    if (this.#known[word]) return this.#known[word];
    const heads = headsInReach(word, this.words.size);
    const rough = heads.map((head) => this.#roughScore(word, head));
    const roughTotal = logSoftmax(rough);
    const listed = shortlist(rough);
    const scores = listed.map((place) => rough[place] + this.#score(word, heads[place]));
    const logTotal = roughTotal + logSoftmax(scores);
    const arcs = listed.map(
      (place, index): Arc => ({
        head: heads[place],
        logProbability: scores[index],
        labels: undefined,
      }),
    );
    this.#known[word] = {
      arcs,
      likely: shortlist(scores, LIKELY).map((index) => arcs[index]),
      logTotal,
    };
    return this.#known[word];
  }
}
