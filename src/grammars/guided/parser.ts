import type { Category } from "../../patterns/category.js";
import { minimalLift } from "../../tree/lift.js";
import type { TaggedWords } from "../../tree/tagged-tree.js";
import { attachmentModelOf } from "../attachment/model.js";
import { bestDerivations } from "../chart/best-derivations.js";
import { LAST_RESORT_SHARE, withinSteps } from "../chart/budget.js";
import type { Item } from "../chart/forest.js";
import { countDerivations, scoreForest } from "../chart/forest.js";
import type { Line } from "../file/statements.js";
import type { DerivedTree, Parse, ParseOptions, ParseResult } from "../formalism.js";
import { PARSE_DEFAULTS } from "../formalism.js";
import { Lexicon } from "../lexicon.js";
import type { Readings } from "../parse-results.js";
import { fallbackResult, rootRelationOf, unknownWordsOf } from "../parse-results.js";
import type { ArcPruning } from "./arc-scores.js";
import { ArcScorer, ArcScores } from "./arc-scores.js";
import type { ChartParser, FilledChart, Reconstruction } from "./chart-parser.js";
import type { Guide } from "./guide.js";
import { openGuide } from "./guide.js";

/** Scoring the arcs takes time that the work limit does not count. */
const MOST_WORDS = 200;
const LIKELY: ArcPruning = { heads: 3, width: 2.5, relationWidth: 2 };
/** For a second try: more arcs, so that some tree is possible, but none that crosses. */
const POSSIBLE: ArcPruning = { heads: 6, width: 10, relationWidth: 7 };

const FEWEST: ArcPruning = { heads: 2, width: 2, relationWidth: 2 };

/** The steps of a try, and its guide. */
type Try = [number, Guide];

export function guidedParser(
  grammar: readonly Line[],
  parser: ChartParser,
): (words: TaggedWords, options: ParseOptions) => ParseResult {
  const lexicon = new Lexicon(grammar);
  const rootRelation = rootRelationOf(grammar);
  const model = attachmentModelOf(grammar, parser.relationCounts);
  const scorer = model && new ArcScorer(model, [...parser.relationCounts.keys()]);

  return (words, options) => {
    const readings = lexicon.readingsOfAll(words);
    const fallback = (status: "no-parse" | "over-limit"): ParseResult =>
      fallbackResult(status, readings, rootRelation, options);
    if (readings.length > MOST_WORDS + 1) return fallback("over-limit");
    if (unknownWordsOf(readings).length > 0) return fallback("no-parse");

    const scores = scorer && new ArcScores(scorer, words, readings);
    const outcomes: ("no-parse" | "over-limit")[] = [];
    for (const [steps, guide] of triesOf(readings, scores, options)) {
      const chart = withinSteps(steps, (budget) => parser.fill(words.forms, guide, budget));
      if (chart !== "over-limit" && chart.goal) {
        try {
          return resultOf(chart, chart.goal, options);
        } catch (error) {
          // A derivation can be nested more deeply than the stack has room for.
          if (error instanceof RangeError) return fallback("over-limit");
          throw error;
        }
      }
      outcomes.push(chart === "over-limit" ? chart : "no-parse");
    }
    if (!scores || options.exact) return fallback(outcomes[0]);
    if (!outcomes.includes("no-parse")) return fallback("over-limit");
    const { heads } = scores.favourite;
    const relations = scores.favourite.relations.with(heads.lastIndexOf(0), rootRelation);
    const parse = {
      heads,
      linearHeads: heads,
      relations,
      categories: undefined,
      logProbability: undefined,
    };
    return { ...fallback("no-parse"), status: "relaxed", parses: [parse] };
  };
}

function* triesOf(
  readings: Readings,
  scores: ArcScores | undefined,
  { exact, maxLifts, maxSteps }: ParseOptions,
): Generator<Try> {
  const unbounded = maxLifts ?? Number.POSITIVE_INFINITY;
  // Only attachment counts can tell what to prune.
  if (!scores) return yield [maxSteps, openGuide(readings, unbounded)];
  if (exact) return yield [maxSteps, scores.guide(undefined, unbounded)];
  const bounded = maxLifts ?? PARSE_DEFAULTS.maxLifts;
  yield [maxSteps, scores.guide(LIKELY, bounded)];
  yield [maxSteps, scores.guide(POSSIBLE, 0)];
  // In case both have passed the limit.
  yield [maxSteps, scores.guide(FEWEST, 0)];
  yield [LAST_RESORT_SHARE * maxSteps, scores.guide(undefined, bounded)];
}

function resultOf(chart: FilledChart, goal: Item, options: ParseOptions): ParseResult {
  scoreForest(goal);
  const parses = bestDerivations(goal, options.best).map((derivation): Parse => {
    const tree = chart.read(derivation);
    return {
      ...derivedTree(tree),
      logProbability: derivation.score,
      steps: options.trace ? tree.steps() : undefined,
    };
  });
  const count = options.count ? countDerivations(goal) : undefined;
  return { status: "parsed", parses, count, unknownWords: [] };
}

export function derivedTree({
  heads,
  categories,
}: Reconstruction): DerivedTree & { categories: Category[] } {
  const relations = categories.map(({ relation }) => relation ?? "");
  return { heads, linearHeads: minimalLift(heads), relations, categories };
}
