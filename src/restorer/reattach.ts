/**
 * Moves the words of a parsed sentence to likelier heads. The result is a forest with no more roots
 * than the fixed ranking gives.
 */

import type { WeightedArc } from "../tree/spanning-tree.js";
import { heaviestForest, heaviestTree } from "../tree/spanning-tree.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import { Draft } from "./draft.js";
import type { Hearing } from "./evidence.js";
import type { Arc } from "./model.js";
import type { Scope } from "./scopes.js";
import type { Trust } from "./trust.js";

/** scripts/restorer-settings.js compares other values on held-out parser output. */
export const REATTACH_SETTINGS = {
  /** An unmarked word takes a crossing arc if that is more probable than its own by this much. */
  crossingGain: 0.1,
  /**
   * A crossing arc is not weighed at all if its log probability is this much below that of the
   * word's own.
   */
  hopeless: 1.5,
  /** Under `all`, the parser's head has this much added to its log probability. */
  inertia: 0.2,
  /**
   * Under `all`, how often the tree is built, each time in the context of
   * the last.
   */
  rounds: 2,
  /** A moved word takes a label that is more probable than its own by this much in logs. */
  relabelMargin: 1,
};
type Settings = typeof REATTACH_SETTINGS;

/**
 * The work on a word grows with the length of its sentence. A longer one is left to the fixed
 * ranking.
 */
export const MOST_WORDS_REATTACHED = 1000;

export function reattach(
  hearing: Hearing,
  trust: Trust,
  scope: Scope,
  settings = REATTACH_SETTINGS,
): LabelledTree {
  const mender = new Mender(hearing, trust, settings);
  const words = [...hearing.ranked.heads.keys()].filter(
    (word) => word > 0 && !hearing.isSettled(word),
  );
  if (scope === "all") return mender.rebuild(words);
  mender.moveSurestFirst(words.filter((word) => hearing.isLifted(word)));
  if (scope === "crossing") mender.moveSurestFirst(words.filter((word) => !hearing.isLifted(word)));
  return mender.draft;
}

interface Move {
  word: number;
  arc: Arc;
  /** How much more probable the new head is than the old. */
  gain: number;
}

class Mender {
  draft: Draft;
  /** The unmarked words that have taken a crossing arc. */
  readonly #crossing: number[] = [];

  constructor(
    readonly hearing: Hearing,
    readonly trust: Trust,
    readonly settings: Settings,
  ) {
    this.draft = new Draft(hearing.ranked.heads, hearing.ranked.relations);
  }

  /**
   * Each word moves at most once. A move changes the evidence, so each later one is weighed again.
   */
  moveSurestFirst(words: readonly number[]): void {
    const moves = words
      .flatMap((word) => this.#bestMove(word) ?? [])
      .sort((a, b) => b.gain - a.gain);
    for (const [index, planned] of moves.entries()) {
      const move = index === 0 ? planned : this.#bestMove(planned.word);
      if (move) this.#make(move);
    }
  }

  /**
   * The likeliest tree over all words' possible heads. Unlike single moves, it can turn an arc
   * round or change the root.
   */
  rebuild(words: readonly number[]): Draft {
    const { hearing } = this;
    const given = hearing.ranked.heads;
    const hasOneRoot = hearing.ranked.dependents[0].length === 1;
    const options = words.map((word) => hearing.arcsOf(word));
    for (let round = 0; round < this.settings.rounds; round++) {
      const weighted = given.map((head, word): WeightedArc[] =>
        word === 0 ? [] : [{ head, weight: 0 }],
      );
      for (const [index, word] of words.entries()) {
        const arcs = options[index];
        if (arcs.length < 2) continue;
        const weights = this.trust.logProbabilities(hearing.ask(this.draft, word, arcs));
        weights[0] += this.settings.inertia;
        weighted[word] = arcs
          .map(({ head }, row) => ({ head, weight: weights[row] }))
          .filter(({ head }) => head !== 0 || hasOneRoot || given[word] === 0);
      }
      const heads = hasOneRoot ? heaviestTree(weighted) : heaviestForest(weighted);
      if (heads.every((head, word) => head === this.draft.heads[word])) break;
      const tree = new Draft(heads, hearing.ranked.relations);
      this.draft = new Draft(
        heads,
        heads.map((head, word) => (word === 0 ? "" : this.#relationUnder(tree, word, head))),
      );
    }
    return this.draft;
  }

  #bestMove(word: number): Move | undefined {
    const { hearing, draft } = this;
    const isLifted = hearing.isLifted(word);
    const arcs = hearing.arcsOf(word);
    const least = arcs[0].logProbability - this.settings.hopeless;
    const isAllowed = ({ head, logProbability }: Arc, row: number): boolean => {
      if (row === 0 || draft.dominates(word, head)) return false;
      if (!isLifted)
        return (
          logProbability > least &&
          draft.heads[word] !== 0 &&
          draft.strangersBetween(word, head) > 0
        );
      return head !== 0 || hearing.marked.heads[word] === 0;
    };
    const allowed = arcs.map(isAllowed);
    if (!allowed.includes(true)) return undefined;
    const chances = this.trust.logProbabilities(hearing.ask(draft, word, arcs)).map(Math.exp);
    let best: Move | undefined;
    for (const [row, arc] of arcs.entries()) {
      const gain = chances[row] - chances[0];
      if (allowed[row] && gain > (best?.gain ?? (isLifted ? 0 : this.settings.crossingGain)))
        best = { word, arc, gain };
    }
    return best;
  }

  /** A move is taken back if it would leave an earlier one of the same kind crossing nothing. */
  #make({ word, arc }: Move): void {
    const { draft } = this;
    const [head, relation] = [draft.heads[word], draft.relations[word]];
    draft.move(word, arc.head, this.#relationUnder(draft, word, arc.head));
    if (this.#crossing.some((other) => draft.strangersBetween(other, draft.heads[other]) === 0))
      draft.move(word, head, relation);
    else if (!this.hearing.isLifted(word)) this.#crossing.push(word);
  }

  /** A word keeps its label under the parser's head, and under a head that its mark speaks of. */
  #relationUnder(draft: Draft, word: number, head: number): string {
    const { hearing } = this;
    const own = hearing.marked.relations[word];
    const isParsers = head === hearing.marked.heads[word] || head === hearing.ranked.heads[word];
    if (isParsers || hearing.fits(draft, word, head)) return own;
    const { marked, knowledge } = hearing;
    // A parser may have a name of its own for the root, such as ROOT.
    const rootName = marked.relations[marked.heads.indexOf(0, 1)];
    if (head === 0 && knowledge.model.relations.indexOf(rootName) < 0) return rootName;
    const arc = hearing.opinion.arc(word, head);
    const best = hearing.opinion.labelsOf(word, arc).bestLogProbability;
    const changesRoot = head === 0 || hearing.marked.heads[word] === 0;
    const isSure = changesRoot || best - hearing.ownLabel(word, arc) > this.settings.relabelMargin;
    return isSure ? hearing.opinion.bestRelation(word, arc) : own;
  }
}
