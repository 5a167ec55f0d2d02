/**
 * The chart of Ramsay and Seville (2000), under their revised fundamental rule: any two edges that
 * do not overlap may combine, if one can take the other and the LP rules agree.
 *
 *   edge(head sign, S) + edge(dependent sign, T)  →  edge(mother sign, S | T)     if S & T = 0
 *
 * In "him she hard hitting is", "hitting" (01000) takes "him" (00001) and becomes 01001. The
 * paper's edges are called phrases here, since the forest has edges of its own.
 */

import { entry } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import type { Budget } from "../chart/budget.js";
import type { Edge, Item } from "../chart/forest.js";
import { LEAF, NEVER, unscored } from "../chart/forest.js";
import type { Side } from "../formalism.js";
import type { Guide } from "../guided/guide.js";
import type { startsOf } from "../rules.js";
import { bestByRelation, labelled } from "../rules.js";
import type { Sign, Signs } from "./signs.js";
import { isComplete } from "./signs.js";
import type { Extent } from "./spans.js";
import { extentOfWord, holesIn, joinExtents, movementOf } from "./spans.js";
import type { Directed } from "./syntax.js";

/**
 * What it costs in steps to compare two phrases, to look for rules, to propose their mother, and to
 * keep it.
 */
const COST = { pair: 2, rules: 12, proposal: 40, phrase: 100 };

export interface Phrase extends Item {
  sign: Sign;
  extent: Extent;
  /** The category of the head word itself. */
  reading: Category;
  /** With pruning: nothing in it is moved. */
  isPlain: boolean;
  edges: Joining[];
}

/** `inner` is the head daughter. The goal's edges have no side. */
export interface Joining extends Edge {
  relation: string;
  side: Side | undefined;
}

export class UnscramblingChart {
  /**
   * By head word: the phrases that have been processed, and those of them that may be dependents.
   */
  readonly phrases: Phrase[][];
  readonly #usable: Phrase[][];
  readonly #headsOf: number[][];
  /** By head word, sign and span. */
  readonly #known: Map<number, Map<bigint, Phrase>>[];
  readonly #agenda: Phrase[] = [];

  constructor(
    readonly signs: Signs,
    readonly forms: readonly string[],
    readonly guide: Guide,
    readonly budget: Budget,
  ) {
    this.phrases = forms.map(() => []);
    this.#usable = forms.map(() => []);
    this.#known = forms.map(() => new Map());
    this.#headsOf = forms.map(() => []);
    for (const [head, words] of guide.dependents.entries())
      for (const word of head > 0 ? words : []) this.#headsOf[word].push(head);
  }

  /** The item for the whole sentence, if there is one. */
  fill(starts: ReturnType<typeof startsOf>): Item | undefined {
    const { guide } = this;
    for (let word = 1; word < this.forms.length; word++) this.#addWord(word);
    for (let phrase = this.#agenda.pop(); phrase; phrase = this.#agenda.pop())
      this.#process(phrase);

    const goal = unscored<Joining>();
    for (const word of guide.dependents[0]) {
      for (const outer of this.#usable[word].filter(
        ({ extent }) => extent.size === this.forms.length - 1,
      )) {
        const fitting = starts.filter(({ value }) => isComplete(value, outer.sign));
        for (const [relation, ofStart] of bestByRelation(fitting)) {
          const weight = guide.arc(0, word, relation) + guide.ruleWeight * ofStart;
          if (weight > NEVER)
            goal.edges.push({ inner: LEAF, outer, weight, relation, side: undefined });
        }
      }
    }
    return goal.edges.length > 0 ? goal : undefined;
  }

  /** An entry is left out if some argument of it has no word that the guide allows. */
  #addWord(word: number): void {
    const { guide } = this;
    const isFillable = ({ pattern }: Directed): boolean =>
      guide.dependents[word].some(
        (other) => guide.arc(word, other, labelled(pattern).relation) > NEVER,
      );
    for (const { category: reading, weight: ofReading } of guide.readings[word]) {
      for (const { sign, weight } of this.signs.ofWord(reading)) {
        this.budget.spend(COST.pair);
        if (!this.signs.mayStayUnsaturated && !sign.args.every(isFillable)) continue;
        const score = ofReading + guide.ruleWeight * weight;
        this.#agenda.push({
          sign,
          extent: extentOfWord(word),
          reading,
          isPlain: true,
          score,
          outside: 0,
          edges: [],
        });
      }
    }
  }

  #process(phrase: Phrase): void {
    const { word, size } = phrase.extent;
    const { dependents, tree } = this.guide;
    this.phrases[word].push(phrase);
    for (const other of dependents[word])
      for (const dependent of this.#usable[other]) this.#combine(phrase, dependent);
    if (tree && size < tree.sizes[word]) return;
    this.#usable[word].push(phrase);
    for (const other of this.#headsOf[word])
      for (const head of this.phrases[other]) this.#combine(head, phrase);
  }

  #combine(head: Phrase, dependent: Phrase): void {
    const { guide, forms } = this;
    this.budget.spend(COST.pair);
    if ((head.extent.bits & dependent.extent.bits) !== 0n) return;
    const [above, below] = [head.extent.word, dependent.extent.word];
    const touches =
      head.extent.end === dependent.extent.start || head.extent.start === dependent.extent.end;
    this.budget.spend(COST.rules);
    let mother: Extent | undefined;
    // A phrase that only a displaced word cuts off from its head adds no hole, and is not
    // displaced.
    const holes = holesIn(head.extent) + holesIn(dependent.extent);
    if (!touches && holes > 0) mother = joinExtents(head.extent, dependent.extent);
    const opensHole = !touches && (!mother || holesIn(mother) > holes);
    const ofHole = opensHole ? guide.displacement(above, below) : 0;
    if (ofHole === NEVER) return;
    const isWanted = (relation: string): boolean => guide.arc(above, below, relation) > NEVER;
    for (const combination of this.signs.combinations(head.sign, dependent.sign, isWanted)) {
      const { relation, side, moves } = combination;
      const weight =
        guide.arc(above, below, relation) + ofHole + guide.ruleWeight * combination.weight;
      const moved = movementOf(head.extent, dependent.extent, side);
      if (moved !== "no" && moves !== "freely" && moves !== moved) continue;
      const isPlain = !guide.prunes || (head.isPlain && dependent.isPlain && moved === "no");
      // Taking the right side first gives the same tree.
      if (guide.prunes && isPlain && side === "right" && head.extent.start < above - 1) continue;
      this.budget.spend(COST.proposal);
      mother ??= joinExtents(head.extent, dependent.extent);
      if (holesIn(mother) > guide.maxLifts) return;
      if (
        !this.signs.obeysLpRules(head.sign, dependent.sign, combination, {
          head: head.extent,
          dependent: dependent.extent,
          mother,
          moved,
          forms,
        })
      )
        continue;
      const { edges } = this.#phrase(combination.mother, mother, head.reading, isPlain);
      const edge = { inner: head, outer: dependent, weight, relation, side };
      // Two statements that allow the same step make one analysis.
      const last = edges.at(-1);
      if (
        last?.inner !== head ||
        last.outer !== dependent ||
        last.relation !== relation ||
        last.side !== side
      )
        edges.push(edge);
      else last.weight = Math.max(last.weight, weight);
    }
  }

  #phrase(sign: Sign, extent: Extent, reading: Category, isPlain: boolean): Phrase {
    const readings = this.guide.readings[extent.word];
    const which = readings.findIndex(({ category }) => category === reading);
    const key = 2 * (sign.id * readings.length + which) + Number(isPlain);
    return entry(
      entry(this.#known[extent.word], key, () => new Map()),
      extent.bits,
      () => {
        this.budget.spend(COST.phrase);
        const phrase: Phrase = { sign, extent, reading, isPlain, score: 0, outside: 0, edges: [] };
        this.#agenda.push(phrase);
        return phrase;
      },
    );
  }
}
