import type { Tally } from "../../base/counts.js";
import { entry, sum } from "../../base/counts.js";
import type { Random } from "../../base/random.js";
import type { Category } from "../../patterns/category.js";
import { writeCategory } from "../../patterns/category.js";
import type { Derivation } from "../chart/best-derivations.js";
import type { Budget } from "../chart/budget.js";
import { countOf, statementsOf } from "../file/statements.js";
import type { ChartParser, FilledChart, Proposal, Weighted } from "../guided/chart-parser.js";
import {
  byCategory,
  introduces,
  outline,
  relationCountsOf,
  startsOf,
  weighted,
} from "../guided/chart-parser.js";
import type { Guide } from "../guided/guide.js";
import type { Valency } from "../valency.js";
import type { Vocabulary } from "../vocabulary.js";
import type { DTree, Place } from "./d-trees.js";
import { dTreesOf, takes } from "./d-trees.js";
import type { Completed } from "./earley.js";
import { Earley } from "./earley.js";
import { Lpmg } from "./lpmg.js";
import { proposeSentence } from "./proposer.js";
import { readDerivation } from "./read-derivation.js";
import { sentenceCopies } from "./sentence-copies.js";
import type { DtgLine } from "./syntax.js";

/** A D-Tree Grammar made ready for parsing. */
export class DtgGrammar implements ChartParser {
  readonly trees: DTree[];
  readonly starts: ReturnType<typeof startsOf>;
  readonly slotPatterns: Category[];
  readonly namedInSics: Set<string>;
  readonly relationCounts: Tally;
  readonly #treesOf: (word: Category) => Weighted<DTree>[];
  readonly #options = new Map<Category, (word: Category) => { tree: DTree; attached: Place }[]>();
  readonly #anchored = new Map<string, Weighted<DTree>[]>();
  readonly #outlines = new Map<Weighted<DTree>[], Valency>();

  constructor(lines: readonly DtgLine[]) {
    this.trees = dTreesOf(lines);
    this.starts = startsOf(lines);
    const nodes = this.trees.flatMap(({ places }) => places.map(({ node }) => node));
    const slots = nodes
      .filter(({ kind }) => kind === "slot")
      .map(({ label }) => ({ ...label, relation: undefined }));
    this.slotPatterns = [...new Map(slots.map((label) => [writeCategory(label), label])).values()];
    this.namedInSics = new Set(
      nodes.flatMap((node) => (node.kind === "foot" ? node.forbidden : [])),
    );
    this.relationCounts = relationCountsOf([
      ...this.starts.map(({ value, count }) => ({ value: [value], count })),
      ...this.trees.map((tree) => ({ value: slotLabels(tree), count: tree.count })),
      ...statementsOf(lines, "adjoin").map((rule) => ({
        value: [rule.dependent],
        count: countOf(rule),
      })),
    ]);
    // Words that anchor the same d-trees share one list of them.
    this.#treesOf = byCategory((word) => {
      const trees = this.trees.filter(({ head }) => introduces(head, word));
      return entry(this.#anchored, trees.map(({ name }) => name).join(), () => weighted(trees));
    });
  }

  timesSeen(word: Category): number {
    return sum(this.#treesOf(word).map((tree) => tree.count));
  }

  /** The word's d-trees, each with a component that the pattern takes. */
  optionsFor(pattern: Category, word: Category): { tree: DTree; attached: Place }[] {
    return entry(this.#options, pattern, () =>
      byCategory((category) =>
        this.#treesOf(category).flatMap((tree) =>
          tree.components
            .filter((place) => takes(pattern, place, category))
            .map((attached) => ({ tree, attached })),
        ),
      ),
    )(word);
  }

  outlineOf(head: Category): Valency {
    const trees = this.#treesOf(head);
    return entry(this.#outlines, trees, () => {
      const constraints = new Set(
        trees.flatMap(({ places }) => places.map(({ adjoinable }) => adjoinable)),
      );
      const sisters = [...constraints].flatMap(({ left, right }) => [...left, ...right]);
      return outline(
        trees.map(slotLabels),
        sisters.map(({ pattern }) => pattern),
      );
    });
  }

  fill(forms: readonly string[], guide: Guide, budget: Budget): FilledChart {
    const isSubstitutable = (component: Place, word: Category): boolean =>
      this.slotPatterns.some((pattern) => takes(pattern, component, word));
    const copies = sentenceCopies(this.#treesOf, isSubstitutable, guide, budget);
    const earley = new Earley(new Lpmg(copies, this.starts, this.namedInSics), guide, budget);
    return {
      goal: earley.parse(),
      read: (derivation) => readDerivation(derivation as Derivation<Completed>, forms),
      stuckWord({ heads, first }) {
        // A word with no d-tree, or else the largest phrase that starts where the parser stopped.
        const anchors = new Set(copies.all.map(({ word }) => word));
        const bare = heads.findIndex((_, word) => word > 0 && !anchors.has(word));
        const stop = Math.min(earley.farthest + 1, heads.length - 1);
        let word = stop;
        while (heads[heads[word]] > 0 && first[heads[word]] === stop) word = heads[word];
        return bare > 0 ? bare : word;
      },
    };
  }

  propose(vocabulary: Vocabulary, random: Random, maxWords: number): Proposal | undefined {
    return proposeSentence(this, vocabulary, random, maxWords);
  }
}

function slotLabels({ slots }: DTree): Category[] {
  return slots.map(({ node }) => node.label);
}
