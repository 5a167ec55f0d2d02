/** Sets the model's opinion beside the parser's, as the evidence that `Trust` weighs. */

import type { LiftingRule } from "../rules/lifting-rules.js";
import type { RuleCategories } from "../rules/rule-counts.js";
import { ruleCategory } from "../rules/rule-counts.js";
import type { RuleFinder } from "../rules/rule-finder.js";
import type { Mark, MarkedTree } from "../transform/marks.js";
import { namesRelation } from "../transform/marks.js";
import { restore } from "../transform/restore.js";
import { subtreeOf } from "../tree/heads.js";
import type { TaggedWords } from "../tree/tagged-tree.js";
import { Draft } from "./draft.js";
import { logSoftmax } from "./hashed-weights.js";
import type { Arc, ArcModel } from "./model.js";
import { Opinion } from "./model.js";
import { Words } from "./words.js";

/**
 * The evidence on one possible head of a word. These names are the keys of `trust` in a rule file.
 * An option has those of one group, besides the first.
 */
export const EVIDENCE = [
  // Any head: log probabilities of the arc alone, of the arc in its context, of the parser's label
  // there, and of the best label.
  "arc",
  "context",
  "contextShare",
  "ownLabel",
  "bestLabel",
  "sameLabel",
  "twin",
  "distance",
  // A non-projective arc, and the lifting rule that allows it.
  "crossing",
  "noRule",
  "ruleRate",
  "liftHeight",
  // The parser's own head for an unmarked word. `oddLabels` and `oddHeads` say how much the model
  // dislikes the whole tree.
  "keep",
  "keepLabel",
  "keepDistance",
  "keepRoot",
  "keepCrossing",
  "keepOddLabels",
  "keepOddHeads",
  "keepLength",
  // Another head for an unmarked word, by where it is in the parser's tree.
  "up",
  "down",
  "unlift",
  "child",
  "descendant",
  "toRoot",
  // A marked word: the head by the fixed ranking, the parser's head, and heads that suit the mark.
  "markContext",
  "markLabel",
  "markCrossing",
  "ranked",
  "rankedFits",
  "rankedOnPath",
  "stay",
  "stayMisfit",
  "named",
  "fits",
  "fitsOddLabels",
  "fitsOddHeads",
  "fitsAll",
  "fitsOnPath",
  // What tells apart the heads that fit a mark.
  "fitsContext",
  "fitsLabel",
  "fitsHeight",
  "fitsGap",
  "fitsTwin",
  // That the right head is none of those weighed.
  "none",
  "markNone",
] as const;

export type EvidenceName = (typeof EVIDENCE)[number];
const AT = Object.fromEntries(EVIDENCE.map((name, index) => [name, index])) as Record<
  EvidenceName,
  number
>;

/** Log probabilities count down to this. Below it they are noise. */
const FLOOR = -8;
/**
 * Of the heads that a mark names, the nearest are scored, and the likeliest of those are weighed.
 */
const NEAREST_NAMED = 16;
const MOST_NAMED = 4;
/** A sentence's oddness is a mean over its words and this many imagined ordinary ones. */
const ORDINARY_WORDS = 4;
/** The length at which `keepLength` is 0. */
const USUAL_LENGTH = 15;

/** One word's possible heads. The first is the one that the fixed ranking leaves it with. */
export interface Question {
  word: number;
  arcs: Arc[];
  /** A row of `EVIDENCE` for each arc, and a last one for none of them. */
  evidence: Float32Array;
  /** The parser's label, as an index into the model's relations; -1 if it is none of them. */
  relation: number;
}

/** All that is known of the treebank that a parser was trained on. */
export interface Knowledge {
  model: ArcModel;
  rules: RuleFinder<LiftingRule>;
  categories: RuleCategories;
}

/** One parsed sentence, asked about word by word. */
export class Hearing {
  readonly opinion: Opinion;
  /** The tree as the fixed ranking restores it. */
  readonly ranked: Draft;
  readonly #hasPathMarks: boolean;
  #whole: { oddLabels: number; oddHeads: number; marksFit: boolean } | undefined;

  constructor(
    readonly knowledge: Knowledge,
    readonly marked: MarkedTree,
    readonly words: TaggedWords,
  ) {
    this.opinion = new Opinion(knowledge.model, new Words(words, knowledge.model.morphology));
    this.ranked = new Draft(restore(marked), marked.relations);
    this.#hasPathMarks = marked.marks.some((mark) => mark?.onPath);
  }

  isLifted(word: number): boolean {
    return this.marked.marks[word]?.lifted === true;
  }

  /** An explicit rank and a covered root say just where the word goes. */
  isSettled(word: number): boolean {
    const mark = this.marked.marks[word];
    return mark !== undefined && (mark.rank > 0 || mark.covered);
  }

  /** The likely heads, the parser's, and those that a mark names. */
  arcsOf(word: number): Arc[] {
    const { opinion, ranked } = this;
    const arcs = [opinion.arc(word, ranked.heads[word]), ...opinion.likelyArcs(word)];
    if (this.isLifted(word)) {
      const linear = this.marked.heads[word];
      const named = subtreeOf(ranked.dependents, linear)
        .filter(
          (head) => head !== linear && !ranked.dominates(word, head) && this.#isNamed(word, head),
        )
        .sort((a, b) => Math.abs(a - word) - Math.abs(b - word))
        .slice(0, NEAREST_NAMED)
        .map((head) => opinion.arc(word, head))
        .sort((a, b) => b.logProbability - a.logProbability);
      arcs.push(opinion.arc(word, linear), ...named.slice(0, MOST_NAMED));
    }
    return arcs.filter((arc, index) => arcs.indexOf(arc) === index);
  }

  /** The evidence on these arcs among the other arcs of the draft. */
  ask(draft: Draft, word: number, arcs: Arc[]): Question {
    const evidence = new Float32Array((arcs.length + 1) * EVIDENCE.length);
    const inContext = arcs.map(
      (arc) => arc.logProbability + this.opinion.contextScore(draft, word, arc),
    );
    logSoftmax(inContext);
    for (const [index, arc] of arcs.entries()) {
      const row = evidence.subarray(index * EVIDENCE.length);
      row[AT.context] = Math.max(FLOOR, inContext[index]);
      row[AT.contextShare] = Math.exp(inContext[index]);
      this.#describeArc(row, draft, word, arc);
      const lift = draft.dominates(word, arc.head) ? [] : draft.liftFrom(word, arc.head);
      if (lift.length > 0) this.#describeLift(row, draft, word, arc, lift);
      if (this.isLifted(word)) this.#describeMark(row, word, arc.head, lift);
      else if (index === 0) this.#describeKeeping(row, arc.head);
      else this.#describeMove(row, word, arc.head, lift);
    }

    evidence[arcs.length * EVIDENCE.length + (this.isLifted(word) ? AT.markNone : AT.none)] = 1;
    return { word, arcs, evidence, relation: this.#relationOf(word) };
  }

  /** Whether the word's mark would be just this, had it been lifted from that head. */
  fits(draft: Draft, word: number, head: number): boolean {
    return this.isLifted(word) && this.#fits(word, head, draft.liftFrom(word, head));
  }

  /** The log probability of the parser's label on this arc. */
  ownLabel(word: number, arc: Arc): number {
    const { options, logProbabilities } = this.opinion.labelsOf(word, arc);
    const place = options.indexOf(this.#relationOf(word));
    // A root is a root, whatever the parser calls it.
    if (place < 0) return arc.head === 0 && this.marked.heads[word] === 0 ? 0 : FLOOR;
    return Math.max(FLOOR, logProbabilities[place]);
  }

  #relationOf(word: number): number {
    return this.knowledge.model.relations.indexOf(this.marked.relations[word]);
  }

  #isNamed(word: number, head: number): boolean {
    return namesRelation(this.marked.marks[word] as Mark, this.marked.relations[head]);
  }

  #fits(word: number, head: number, lift: number[]): boolean {
    return lift.at(-1) === this.marked.heads[word] && this.#isNamed(word, head);
  }

  #describeArc(row: Float32Array, draft: Draft, word: number, arc: Arc): void {
    const isTwin = (other: number): boolean =>
      other !== word &&
      !this.isLifted(other) &&
      draft.relations[other] === this.marked.relations[word];
    row[AT.arc] = Math.max(FLOOR, arc.logProbability);
    row[AT.ownLabel] = this.ownLabel(word, arc);
    row[AT.bestLabel] = this.opinion.labelsOf(word, arc).bestLogProbability;
    row[AT.sameLabel] = Number(row[AT.ownLabel] === row[AT.bestLabel]);
    row[AT.twin] = Number(draft.dependents[arc.head].some(isTwin));
    row[AT.distance] = arc.head === 0 ? 0 : Math.log(Math.abs(word - arc.head));
  }

  #describeLift(row: Float32Array, draft: Draft, word: number, arc: Arc, lift: number[]): void {
    const { rules, categories } = this.knowledge;
    const asGovernor = (one: number): string =>
      ruleCategory(this.words, one, draft.relations[one], categories, "governor");
    const rule = rules.find({
      dependent: ruleCategory(
        this.words,
        word,
        this.opinion.bestRelation(word, arc),
        categories,
        "dependent",
      ),
      governor: asGovernor(arc.head),
      ancestors: lift.map(asGovernor),
    });
    row[AT.crossing] = 1;
    row[AT.liftHeight] = Math.log(lift.length);
    row[AT.noRule] = Number(!rule);
    // A rule seen once in one place is less sure than its rate says.
    if (rule) row[AT.ruleRate] = Math.log1p((rule.rate * rule.count) / (rule.count + 1));
  }

  #describeKeeping(row: Float32Array, head: number): void {
    const { oddLabels, oddHeads } = this.#judgeWhole();
    row[AT.keep] = 1;
    row[AT.keepLabel] = row[AT.ownLabel];
    row[AT.keepDistance] = row[AT.distance];
    row[AT.keepRoot] = Number(head === 0);
    row[AT.keepCrossing] = row[AT.crossing];
    row[AT.keepOddLabels] = oddLabels;
    row[AT.keepOddHeads] = oddHeads;
    row[AT.keepLength] = Math.log(this.opinion.words.size / USUAL_LENGTH);
  }

  #describeMove(row: Float32Array, word: number, head: number, lift: number[]): void {
    const { heads } = this.ranked;
    row[AT.up] = Number(heads[heads[word]] === head);
    row[AT.down] = Number(head !== 0 && heads[head] === heads[word]);
    row[AT.unlift] = Number(lift.at(-1) === heads[word]);
    row[AT.child] = Number(heads[head] === word);
    row[AT.descendant] = Number(this.ranked.dominates(word, head));
    row[AT.toRoot] = Number(head === 0);
  }

  #describeMark(row: Float32Array, word: number, head: number, lift: number[]): void {
    const { oddLabels, oddHeads, marksFit } = this.#judgeWhole();
    const isRanked = head === this.ranked.heads[word];
    const stays = head === this.marked.heads[word];
    const fits = this.#fits(word, head, lift);
    const isOnPath =
      this.#hasPathMarks &&
      [head, ...lift.slice(0, -1)].every((step) => this.marked.marks[step]?.onPath);
    row[AT.markContext] = row[AT.context];
    row[AT.markLabel] = row[AT.ownLabel];
    row[AT.markCrossing] = row[AT.crossing];
    row[AT.ranked] = Number(isRanked && !stays);
    row[AT.rankedFits] = Number(isRanked && fits);
    row[AT.rankedOnPath] = Number(isRanked && isOnPath && marksFit);
    row[AT.stay] = Number(stays);
    row[AT.stayMisfit] = Number(stays && !marksFit);
    row[AT.named] = Number(!stays && this.#isNamed(word, head));
    if (!fits) return;
    row[AT.fits] = 1;
    row[AT.fitsOddLabels] = oddLabels;
    row[AT.fitsOddHeads] = oddHeads;
    row[AT.fitsAll] = Number(marksFit);
    row[AT.fitsOnPath] = Number(isOnPath);
    row[AT.fitsContext] = row[AT.context];
    row[AT.fitsLabel] = row[AT.ownLabel];
    row[AT.fitsHeight] = row[AT.liftHeight];
    row[AT.fitsTwin] = row[AT.twin];
    row[AT.fitsGap] = Math.log1p(this.ranked.strangersBetween(word, head));
  }

  /**
   * How far the parser's labels and heads fall short of the model's best, and whether all marks
   * could come from lifting a tree.
   */
  #judgeWhole(): { oddLabels: number; oddHeads: number; marksFit: boolean } {
    if (this.#whole) return this.#whole;
    const { opinion, ranked } = this;
    const whole = { oddLabels: 0, oddHeads: 0, marksFit: true };
    const words = opinion.words.size + ORDINARY_WORDS;
    for (let word = 1; word <= opinion.words.size; word++) {
      const arc = opinion.arc(word, ranked.heads[word]);
      whole.oddLabels +=
        (opinion.labelsOf(word, arc).bestLogProbability - this.ownLabel(word, arc)) / words;
      whole.oddHeads +=
        (opinion.likelyArcs(word)[0].logProbability - Math.max(FLOOR, arc.logProbability)) / words;
      if (this.isLifted(word) && !this.fits(ranked, word, arc.head)) whole.marksFit = false;
    }
    this.#whole = whole;
    return whole;
  }
}
