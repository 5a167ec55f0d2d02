import { makeCategory, TOP_NAME } from "../../../patterns/category.js";
import { anyOf, type Expression, sequence } from "../../../patterns/expression.js";
import { liftedWords } from "../../../tree/lift.js";
import type { TaggedWords } from "../../../tree/tagged-tree.js";
import type { AttachmentModel } from "../../attachment/model.js";
import { attachmentModelOf } from "../../attachment/model.js";
import { NO_BEAM } from "../../chart/beam.js";
import { bestDerivations } from "../../chart/best-derivations.js";
import { LAST_RESORT_SHARE, withinSteps } from "../../chart/budget.js";
import { countDerivations } from "../../chart/forest.js";
import { PLAIN_RELATION } from "../../file/statements.js";
import type { Parse, ParseOptions, ParseResult } from "../../formalism.js";
import { PARSE_DEFAULTS } from "../../formalism.js";
import type { Readings } from "../../parse-results.js";
import { fallbackResult, rootRelationOf, unknownWordsOf } from "../../parse-results.js";
import { CompiledGrammar } from "../compiled.js";
import type { Statement } from "../statements.js";
import type { Analysis } from "../violations.js";
import { AttachmentGuide, type Limits } from "./attachment-guide.js";
import { fillChart, type Search } from "./chart.js";
import type { Subtree } from "./items.js";
import { ruleGuide } from "./rule-guide.js";
import { unpack } from "./unpack.js";

/** The chart's memory grows with the square of this. */
export const MOST_WORDS_PARSED = 400;

type Try = Search & Pick<Limits, "arcs"> & { steps: number };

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
const NO_PRUNING: Pruning = { arcs: undefined, halves: NO_BEAM, subtrees: NO_BEAM };
const ALL_ARCS = { most: Number.POSITIVE_INFINITY, width: Number.POSITIVE_INFINITY };
/** Past this length the wide beam would pass the work limit. */
const LONG_SENTENCE = 100;

export class Parser {
  readonly #grammar: CompiledGrammar;
  readonly #model: AttachmentModel | undefined;
  readonly #rootRelation: string;
  #relaxed: CompiledGrammar | undefined;

  constructor(statements: readonly Statement[]) {
    this.#grammar = new CompiledGrammar(statements);
    this.#model = attachmentModelOf(statements, this.#grammar.relationCounts);
    this.#rootRelation = rootRelationOf(statements);
  }

  parse(words: TaggedWords, options: ParseOptions): ParseResult {
    const size = words.forms.length - 1;
    const readings = this.#grammar.lexicon.readingsOfAll(words);
    let status: "over-limit" | "no-parse" = size > MOST_WORDS_PARSED ? "over-limit" : "no-parse";
    const isHopeless = status === "over-limit" || unknownWordsOf(readings).length > 0;
    for (const [grammar, search] of isHopeless ? [] : this.#tries(size, options)) {
      const goal = this.#search(grammar, search, words, readings);
      status = goal === "over-limit" ? goal : "no-parse";
      if (goal === undefined || goal === "over-limit") continue;
      const isLicensed = grammar === this.#grammar;
      const parses = bestDerivations(goal, options.best).map((derivation): Parse => {
        const analysis = unpack(derivation, size);
        const categories = analysis.symbols.map((symbol) => symbol.category);
        return {
          heads: analysis.syntactic,
          linearHeads: analysis.linear,
          relations: categories.map(({ relation }, word) =>
            !isLicensed && analysis.syntactic[word] === 0 ? this.#rootRelation : (relation ?? ""),
          ),
          categories,
          logProbability: derivation.score,
          steps: options.trace ? describeLifts(analysis, words.forms) : undefined,
        };
      });
      const count = options.count ? (isLicensed ? countDerivations(goal) : 0n) : undefined;
      return { status: isLicensed ? "parsed" : "relaxed", parses, count, unknownWords: [] };
    }
    return fallbackResult(status, readings, this.#rootRelation, options);
  }

  *#tries(size: number, options: ParseOptions): Generator<[CompiledGrammar, Try]> {
    const grammar = this.#grammar;
    const usual = { keepsForest: options.count || options.best > 1, steps: options.maxSteps };
    // Only attachment counts can tell what to prune.
    if (options.exact || !this.#model) {
      const maxLifts = options.maxLifts ?? Number.MAX_SAFE_INTEGER;
      return yield [grammar, { ...usual, ...NO_PRUNING, maxLifts }];
    }
    const maxLifts = options.maxLifts ?? PARSE_DEFAULTS.maxLifts;
    if (size <= LONG_SENTENCE) yield [grammar, { ...usual, ...WIDE, maxLifts }];
    yield [grammar, { ...usual, ...NARROW, maxLifts: 0 }];
    // The counts must not forbid what the rules allow.
    yield [grammar, { ...usual, ...NO_PRUNING, maxLifts, steps: LAST_RESORT_SHARE * usual.steps }];
    this.#relaxed ??= relaxedGrammar([...grammar.relationCounts.keys()], this.#rootRelation);
    yield [this.#relaxed, { ...usual, ...NARROW, arcs: ALL_ARCS, maxLifts: 0 }];
  }

  #search(
    grammar: CompiledGrammar,
    search: Try,
    words: TaggedWords,
    readings: Readings,
  ): Subtree | "over-limit" | undefined {
    const { arcs, maxLifts, steps } = search;
    return withinSteps(steps, (budget) => {
      const guide = this.#model
        ? new AttachmentGuide(grammar, this.#model, words, readings, { arcs, maxLifts, budget })
        : ruleGuide(grammar, readings, maxLifts, budget);
      return fillChart(guide, search, budget);
    });
  }
}

function describeLifts({ syntactic, linear }: Analysis, forms: readonly string[]): string[] {
  const named = (word: number): string => (word === 0 ? TOP_NAME : `${forms[word]} (${word})`);
  return liftedWords(syntactic, linear).map(
    (word) => `${named(word)} is lifted from ${named(syntactic[word])} to ${named(linear[word])}`,
  );
}

/** Any word may be the root, and any word may govern any other on either side. */
function relaxedGrammar(relations: string[], rootRelation: string): CompiledGrammar {
  const any = makeCategory(undefined);
  const anything: Expression = { type: "repeat", operator: "*", part: anyOf([any]) };
  return new CompiledGrammar([
    ...relations.map((relation): Statement => ({ type: "start", category: { ...any, relation } })),
    { type: "lp", head: any, order: sequence(anything, { type: "head" }, anything) },
    ...[...relations.filter((relation) => relation !== rootRelation), PLAIN_RELATION].map(
      (relation): Statement => ({ type: "m", head: any, dependent: { ...any, relation } }),
    ),
  ]);
}
