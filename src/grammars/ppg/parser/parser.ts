import { makeCategory } from "../../../patterns/category.js";
import { anyOf, type Expression, sequence } from "../../../patterns/expression.js";
import type { TaggedWords } from "../../../tree/tagged-tree.js";
import { AttachmentModel } from "../../attachment/model.js";
import { NO_BEAM } from "../../chart/beam.js";
import { Budget, OverBudget } from "../../chart/budget.js";
import { bestDerivations, COUNTING, evaluateForest } from "../../chart/forest.js";
import { PLAIN_RELATION, ROOT_RELATION } from "../../file/statements.js";
import type { Parse, ParseOptions, ParseResult } from "../../formalism.js";
import { PARSE_DEFAULTS } from "../../formalism.js";
import type { Reading } from "../../lexicon.js";
import { CompiledGrammar } from "../compiled.js";
import type { Statement } from "../statements.js";
import { AttachmentGuide, type Limits } from "./attachment-guide.js";
import { fillChart, type Search } from "./chart.js";
import type { Subtree } from "./items.js";
import { ruleGuide } from "./rule-guide.js";
import { unpack } from "./unpack.js";

/** The chart's memory grows with the square of this. */
export const MOST_WORDS_PARSED = 400;

type Try = Search & Pick<Limits, "arcs">;

type Pruning = Pick<Try, "arcs" | "halves" | "subtrees">;

const WIDE: Pruning = {
  arcs: { most: 10, width: 5 },
  halves: { width: 4.5, plain: 8, open: 2 },
  subtrees: { width: 4.5, plain: 5, open: 2 },
};
/**
 * For a second try: more arcs, so that some tree is possible, and fewer items, so that it is cheap.
 */
const NARROW: Pruning = {
  arcs: { most: 60, width: 30 },
  halves: { width: 10, plain: 4, open: 0 },
  subtrees: { width: 10, plain: 4, open: 0 },
};
const ALL_ARCS = { most: Number.POSITIVE_INFINITY, width: Number.POSITIVE_INFINITY };
/** Past this length the wide beam would pass the work limit. */
const LONG_SENTENCE = 100;

export class Parser {
  readonly #grammar: CompiledGrammar;
  readonly #model: AttachmentModel | undefined;
  #relaxed: CompiledGrammar | undefined;

  constructor(statements: readonly Statement[]) {
    this.#grammar = new CompiledGrammar(statements);
    this.#model = statements.some(({ type }) => type === "stat")
      ? new AttachmentModel(statements)
      : undefined;
  }

  parse(words: TaggedWords, options: ParseOptions): ParseResult {
    const size = words.forms.length - 1;
    const readings = words.forms.map((_, word) =>
      word === 0 ? [] : this.#grammar.lexicon.readingsOf(words, word),
    );
    const unknownWords = readings.flatMap((ofWord, word) =>
      word > 0 && ofWord.length === 0 ? [word] : [],
    );
    let status: ParseResult["status"] = size > MOST_WORDS_PARSED ? "over-limit" : "no-parse";
    const tries =
      status === "over-limit" || unknownWords.length > 0 ? [] : this.#tries(size, options);
    for (const [grammar, search] of tries) {
      const goal = this.#search(grammar, search, words, readings, options);
      status = goal === "over-limit" ? goal : "no-parse";
      if (goal === undefined || goal === "over-limit") continue;
      const isLicensed = grammar === this.#grammar;
      const parses = bestDerivations(goal, options.best).map((derivation): Parse => {
        const { syntactic, linear, symbols } = unpack(derivation, size);
        const categories = symbols.map((symbol) => symbol.category);
        return {
          heads: syntactic,
          linearHeads: linear,
          relations: categories.map(({ relation }, word) =>
            !isLicensed && syntactic[word] === 0 ? ROOT_RELATION : (relation ?? ""),
          ),
          categories,
          logProbability: derivation.score,
        };
      });
      const count = options.count ? (isLicensed ? evaluateForest(goal, COUNTING) : 0n) : undefined;
      return { status: isLicensed ? "parsed" : "relaxed", parses, count, unknownWords };
    }
    return {
      status,
      parses: [fallback(size)],
      count: options.count && status === "no-parse" ? 0n : undefined,
      unknownWords,
    };
  }

  *#tries(size: number, options: ParseOptions): Generator<[CompiledGrammar, Try]> {
    const keepsForest = options.count || options.best > 1;
    // Only attachment counts can tell what to prune.
    if (options.exact || !this.#model) {
      const maxLifts = options.maxLifts ?? Number.MAX_SAFE_INTEGER;
      yield [
        this.#grammar,
        { arcs: undefined, halves: NO_BEAM, subtrees: NO_BEAM, maxLifts, keepsForest },
      ];
      return;
    }
    const maxLifts = options.maxLifts ?? PARSE_DEFAULTS.maxLifts;
    if (size <= LONG_SENTENCE) yield [this.#grammar, { ...WIDE, maxLifts, keepsForest }];
    yield [this.#grammar, { ...NARROW, maxLifts: 0, keepsForest }];
    this.#relaxed ??= relaxedGrammar(this.#model.relations);
    yield [this.#relaxed, { ...NARROW, arcs: ALL_ARCS, maxLifts: 0, keepsForest }];
  }

  #search(
    grammar: CompiledGrammar,
    search: Try,
    words: TaggedWords,
    readings: Reading[][],
    options: ParseOptions,
  ): Subtree | "over-limit" | undefined {
    const budget = new Budget(options.maxSteps);
    const { maxLifts } = search;
    try {
      const guide = this.#model
        ? new AttachmentGuide(grammar, this.#model, words, readings, {
            arcs: search.arcs,
            maxLifts,
            budget,
          })
        : ruleGuide(grammar, readings, maxLifts, budget);
      return fillChart(guide, search, budget);
    } catch (error) {
      if (error instanceof OverBudget) return "over-limit";
      throw error;
    }
  }
}

/** Any word may be the root, and any word may govern any other on either side. */
function relaxedGrammar(relations: string[]): CompiledGrammar {
  const any = makeCategory(undefined);
  const anything: Expression = { type: "repeat", operator: "*", part: anyOf([any]) };
  return new CompiledGrammar([
    ...[...relations, ROOT_RELATION].map(
      (relation): Statement => ({ type: "start", category: { ...any, relation } }),
    ),
    { type: "lp", head: any, order: sequence(anything, { type: "head" }, anything) },
    ...[...relations.filter((relation) => relation !== ROOT_RELATION), PLAIN_RELATION].map(
      (relation): Statement => ({ type: "m", head: any, dependent: { ...any, relation } }),
    ),
  ]);
}

/** Every word under the first. */
function fallback(size: number): Parse {
  const heads = Array.from({ length: size + 1 }, (_, word) => Number(word > 1));
  const relations = heads.map((head): string => (head === 0 ? ROOT_RELATION : PLAIN_RELATION));
  return { heads, linearHeads: heads, relations, categories: undefined, logProbability: undefined };
}
