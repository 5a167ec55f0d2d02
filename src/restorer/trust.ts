/**
 * How far to trust a parser: a softmax over a word's possible heads, with a weight for each piece
 * of evidence.
 */
import { Random } from "../base/random.js";
import type { Heads } from "../tree/heads.js";
import type { EvidenceName, Hearing, Question } from "./evidence.js";
import { EVIDENCE } from "./evidence.js";
import { logSoftmax } from "./hashed-weights.js";

/** A question whose answer is known. */
export interface Lesson extends Pick<Question, "evidence" | "relation"> {
  /** The row of the right head. */
  right: number;
  /** How much it counts. */
  weight: number;
}

/** The weights as a rule file holds them. */
export interface StoredTrust {
  evidence: Record<EvidenceName, number>;
  /** Added to the parser's own head for a word of this relation. */
  relations: Record<string, number>;
}

/** scripts/restorer-settings.js compares other values on held-out parser output. */
export const TUNING_SETTINGS = {
  epochs: 6,
  rate: 0.1,
  /** How hard each weight is pulled back to where it began, in lessons. */
  pull: 3,
  relationPull: 3,
};

const WIDTH = EVIDENCE.length;
const DECIMALS = 1000;

export class Trust {
  /** Those of `EVIDENCE`, then one for each of the model's relations. */
  readonly #weights: Float64Array;

  private constructor(
    readonly relations: readonly string[],
    weights: Float64Array,
  ) {
    this.#weights = weights;
  }

  static read(stored: StoredTrust, relations: readonly string[]): Trust {
    const ofRelation = (relation: string): number =>
      Object.hasOwn(stored.relations, relation) ? stored.relations[relation] : 0;
    return new Trust(
      relations,
      Float64Array.from([
        ...EVIDENCE.map((name) => stored.evidence[name]),
        ...relations.map(ofRelation),
      ]),
    );
  }

  write(): StoredTrust {
    const named = (names: readonly string[], from: number): [string, number][] =>
      names.map((name, index) => [
        name,
        Math.round(DECIMALS * this.#weights[from + index]) / DECIMALS || 0,
      ]);
    return {
      evidence: Object.fromEntries(named(EVIDENCE, 0)) as StoredTrust["evidence"],
      relations: Object.fromEntries(
        named(this.relations, WIDTH).filter(([, weight]) => weight !== 0),
      ),
    };
  }

  /** For each row of the evidence. */
  logProbabilities({ evidence, relation }: Pick<Question, "evidence" | "relation">): number[] {
    const weights = this.#weights;
    const scores: number[] = [];
    for (let row = 0; row < evidence.length; row += WIDTH) {
      let score = row === 0 && relation >= 0 ? weights[WIDTH + relation] : 0;
      for (let index = 0; index < WIDTH; index++) score += weights[index] * evidence[row + index];
      scores.push(score);
    }
    logSoftmax(scores);
    return scores;
  }

  /** New weights that fit the lessons, by AdaGrad. With few lessons they stay near these. */
  tuned(lessons: readonly Lesson[], settings = TUNING_SETTINGS): Trust {
    const start = this.#weights;
    const current = new Trust(this.relations, start.slice());
    const weights = current.#weights;
    const [gradient, squares, mean] = [0, 1, 0].map((value) =>
      new Float64Array(start.length).fill(value),
    );
    const random = new Random(1);
    // The last steps still jump about, so the result is the mean over the second half.
    const averaged = Math.ceil(settings.epochs / 2);
    for (let epoch = settings.epochs; epoch > 0; epoch--) {
      for (const lesson of random.shuffled(lessons)) {
        current.#findGradient(lesson, gradient);
        for (let index = 0; index < weights.length; index++) {
          const pull = (index < WIDTH ? settings.pull : settings.relationPull) / lessons.length;
          const step = gradient[index] - pull * (weights[index] - start[index]);
          squares[index] += step * step;
          weights[index] += (settings.rate * step) / Math.sqrt(squares[index]);
          if (epoch <= averaged) mean[index] += weights[index] / (averaged * lessons.length);
        }
      }
    }
    return lessons.length === 0 ? this : new Trust(this.relations, mean);
  }

  #findGradient(lesson: Lesson, gradient: Float64Array): void {
    const { evidence, relation, right, weight } = lesson;
    gradient.fill(0);
    for (const [row, logProbability] of this.logProbabilities(lesson).entries()) {
      const error = weight * (Number(row === right) - Math.exp(logProbability));
      for (let index = 0; index < WIDTH; index++)
        gradient[index] += error * evidence[row * WIDTH + index];
      if (row === 0 && relation >= 0) gradient[WIDTH + relation] = error;
    }
  }
}

/** What one parsed sentence teaches, given its gold heads. */
export function lessonsOf(hearing: Hearing, gold: Heads): (Lesson & { isLifted: boolean })[] {
  return gold.flatMap((head, word) => {
    const arcs = word === 0 || hearing.isSettled(word) ? [] : hearing.arcsOf(word);
    if (arcs.length < 2) return [];
    const { evidence, relation } = hearing.ask(hearing.ranked, word, arcs);
    const found = arcs.findIndex((arc) => arc.head === head);
    return [
      {
        evidence,
        relation,
        right: found < 0 ? arcs.length : found,
        weight: 1,
        isLifted: hearing.isLifted(word),
      },
    ];
  });
}
