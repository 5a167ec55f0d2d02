import { entry } from "../../../base/counts.js";
import type { SiblingContext } from "../../attachment/model.js";
import type { Side } from "../../formalism.js";
import type { Candidate, Filler, UnplacedCandidate } from "../terms.js";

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
  candidates: readonly (readonly Candidate[])[];
  /** How much the log probabilities of the s-, m- and l-rules count. */
  ruleWeight: number;
  context(head: Candidate, side: Side): SiblingContext;
  /** No `arc` or `landing` from a candidate of this word to the dependent is heavier. */
  bound(head: number, dependent: Candidate): number;
  /**
   * A guess at what attaching the candidate outside these words will add, so that pruning can
   * compare heads; NEVER if it cannot be.
   */
  outside(candidate: Candidate, first: number, last: number): number;
  arc(head: Candidate, dependent: Candidate): number;
  landing(head: Candidate, lifted: Candidate): number;
  /** Heaviest first. */
  gapSets(head: Candidate, first: number, last: number): readonly GapSet[];
}

export const NO_GAPS: GapSet = { fillers: [], weight: 0 };

export const NO_CONTEXT: SiblingContext = { id: 0, stop: 0, next: () => STAY };
const STAY = { context: NO_CONTEXT, weight: 0 };

/**
 * Numbers each word's options. Candidates of one nonterminal share a filler, unless `apart` gives
 * each its own.
 */
export function makeCandidates(
  options: readonly (readonly UnplacedCandidate[])[],
  apart = false,
): Candidate[][] {
  const fillers = new Map<unknown, Filler>();
  let id = 0;
  return options.map((ofWord, word) =>
    ofWord.map(({ symbol, weight }) => {
      const filler = symbol.lift
        ? entry(fillers, apart ? id : symbol, () => ({ id: fillers.size, symbol, words: [] }))
        : undefined;
      filler?.words.push(word);
      return { id: id++, word, symbol, filler, weight };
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
