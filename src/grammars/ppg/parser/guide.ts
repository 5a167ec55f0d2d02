import { entry } from "../../../base/counts.js";
import type { Side } from "../head-rules.js";
import type { Kind } from "../lift-path.js";
import type { Filler } from "./conditions.js";

/** One word taken as one kind. */
export interface Sense {
  /** Among all senses of the sentence. */
  id: number;
  word: number;
  kind: Kind;
  /** What it is known as when it is lifted; undefined if it may not be. */
  filler: Filler | undefined;
  /** The log probability of the reading. */
  weight: number;
}

/** What the weight of a head's next dependent depends on. */
export interface Context {
  id: number;
  stop: number;
  /** Undefined stands for a lifted word. The weight is at most 0. */
  next(dependent: Kind | undefined): { context: Context; weight: number };
}

/** Dependents that are lifted away from a head together. */
export interface GapSet {
  fillers: readonly Filler[];
  weight: number;
}

/**
 * Tells the chart which analyses of a sentence to consider, and adds weights to them. NEVER rules
 * one out.
 */
export interface Guide {
  /** By word; word 0 is the artificial root. */
  senses: readonly (readonly Sense[])[];
  /** How much the log probabilities of the s-, m- and l-rules count. */
  ruleWeight: number;
  context(head: Sense, side: Side): Context;
  /** No `arc` or `landing` from a sense of this word to the dependent is heavier. */
  bound(head: number, dependent: Sense): number;
  /**
   * A guess at what attaching the sense outside these words will add, so that pruning can compare
   * heads; NEVER if it cannot be.
   */
  outlook(sense: Sense, first: number, last: number): number;
  arc(head: Sense, dependent: Sense): number;
  landing(head: Sense, lifted: Sense): number;
  /** Heaviest first. */
  gapSets(head: Sense, first: number, last: number): readonly GapSet[];
}

export const NO_GAPS: GapSet = { fillers: [], weight: 0 };

export const NO_CONTEXT: Context = { id: 0, stop: 0, next: () => STAY };
const STAY = { context: NO_CONTEXT, weight: 0 };

export type Option = Pick<Sense, "kind" | "weight">;

/**
 * Numbers each word's options. Senses of one kind share a filler, unless `apart` gives each its
 * own.
 */
export function makeSenses(options: readonly (readonly Option[])[], apart = false): Sense[][] {
  const fillers = new Map<unknown, Filler>();
  let id = 0;
  return options.map((ofWord, word) =>
    ofWord.map(({ kind, weight }) => {
      const filler = kind.lift
        ? entry(fillers, apart ? id : kind, () => ({ id: fillers.size, kind, words: [] }))
        : undefined;
      filler?.words.push(word);
      return { id: id++, word, kind, filler, weight };
    }),
  );
}

/**
 * Every multiset of up to `most` of the gaps that `allows` lets pass, heaviest first. It must
 * refuse supersets too.
 */
export function combineGaps(
  gaps: readonly { filler: Filler; weight: number }[],
  most: number,
  allows: (set: GapSet) => boolean,
): GapSet[] {
  const sets = [{ ...NO_GAPS, from: 0 }];
  for (const { fillers, weight, from } of sets) {
    for (let index = from; index < gaps.length && fillers.length < most; index++) {
      const { filler } = gaps[index];
      const larger = {
        fillers: [...fillers, filler],
        weight: weight + gaps[index].weight,
        from: index,
      };
      if (
        fillers.filter((other) => other === filler).length < filler.words.length &&
        allows(larger)
      )
        sets.push(larger);
    }
  }
  return sets.sort((a, b) => b.weight - a.weight);
}
