import { count, entry, type Tally } from "../../base/counts.js";

/** How many observations one distinct outcome is worth as a reason to back off. */
const DIVERSITY = 5;
/** The probability of an outcome where nothing is known. */
const UNSEEN = 0.01;

interface Seen {
  total: number;
  outcomes: Tally;
}

/** Outcomes in one context. */
export class Distribution {
  /** Widest context first. */
  constructor(readonly levels: readonly Seen[]) {}

  logProbability(outcome: string, unseen = UNSEEN): number {
    let probability = unseen;
    for (const { total, outcomes } of this.levels) {
      const doubt = DIVERSITY * outcomes.size;
      probability = ((outcomes.get(outcome) ?? 0) + doubt * probability) / (total + doubt);
    }
    return Math.log(probability);
  }
}

/** Counts of outcomes, each context interpolated with ever wider ones (Witten-Bell). */
export class Smoothed {
  /** Narrowest first. */
  readonly #levels: Map<string, Seen>[] = [];

  add(contexts: readonly string[], outcome: string, times: number): void {
    for (const [level, context] of contexts.entries()) {
      this.#levels[level] ??= new Map();
      const seen = entry(this.#levels[level], context, () => ({ total: 0, outcomes: new Map() }));
      seen.total += times;
      count(seen.outcomes, outcome, times);
    }
  }

  /** A context that was never seen, such as "", is passed over. */
  given(contexts: readonly string[]): Distribution {
    const levels: Seen[] = [];
    for (let level = contexts.length - 1; level >= 0; level--) {
      const seen = this.#levels[level]?.get(contexts[level]);
      if (seen) levels.push(seen);
    }
    return new Distribution(levels);
  }
}
