import { entry } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import { TOP_CATEGORY, writeCategory } from "../../patterns/category.js";
import { derivableLift, liftedWords } from "../../tree/lift.js";
import type { TaggedTree } from "../../tree/tagged-tree.js";
import { sideOf } from "../attachment/counts.js";
import type { Budget } from "../chart/budget.js";
import { withinSteps } from "../chart/budget.js";
import { NEVER } from "../chart/forest.js";
import { arcConstruction, frameConstruction, listed, SEVERAL_ROOTS } from "../constructions.js";
import type { Line } from "../file/statements.js";
import { PLAIN_RELATION, ROOT_RELATION } from "../file/statements.js";
import type { Violation } from "../formalism.js";
import { Lexicon } from "../lexicon.js";
import type { Readings } from "../parse-results.js";
import { relationIn, unknownWordFaults } from "../parse-results.js";
import type { Role } from "../valency.js";
import type { ChartParser, FilledChart } from "./chart-parser.js";
import { GivenTree, treeGuide } from "./guide.js";

/** Past this length, even a search with the tree given may fill the memory. */
const MOST_WORDS = 400;

/**
 * A chart with a derivation of the tree if there is one. The first search displaces only the words
 * that must be, which is much quicker and nearly always enough.
 */
export function chartOfTree(
  parser: ChartParser,
  forms: readonly string[],
  tree: GivenTree,
  readings: Readings,
  relations: readonly string[] | undefined,
  budget: Budget,
): FilledChart {
  const hosts = derivableLift(tree.heads);
  const least = parser.fill(forms, treeGuide(tree, readings, relations, hosts), budget);
  if (least.goal) return least;
  const free = parser.fill(forms, treeGuide(tree, readings, relations, undefined), budget);
  return free.goal ? free : least;
}

/** Whether any rule names a relation. If none does, a tree's labels play no part. */
export function isLabelled({ relationCounts }: Pick<ChartParser, "relationCounts">): boolean {
  return [...relationCounts.keys()].some(
    (name) => name !== ROOT_RELATION && name !== PLAIN_RELATION,
  );
}

export function guidedChecker(
  grammar: readonly Line[],
  parser: ChartParser,
): (tree: TaggedTree, maxSteps: number) => Violation[] | "over-limit" {
  const lexicon = new Lexicon(grammar);
  const hasLabels = isLabelled(parser);
  const classes = new Map<string, number>();

  /** The faults that show in one head and the relations of its dependents. */
  function frameFaults(
    head: number,
    category: Category,
    dependents: number[],
    categories: Category[],
  ): Violation[] {
    const valency = parser.outlineOf(category);
    const name = `${writeCategory({ ...category, relation: undefined })} (word ${head})`;
    const roles = dependents.map((word) =>
      valency.roleOf({
        classId: entry(classes, categories[word].relation as string, () => classes.size),
        category: categories[word],
      }),
    );
    const strays = dependents.filter((_, index) => !roles[index]);
    if (strays.length > 0)
      return strays.map((word) => ({
        word,
        rule: "frame",
        reason: `no rule lets ${name} govern ${writeCategory(categories[word])}`,
        construction: arcConstruction(categories[word], "under", category),
      }));
    if (valency.frameWeight(roles as Role[]) > NEVER) return [];
    const given = dependents
      .filter((_, index) => roles[index]?.asModifier === NEVER)
      .map((word) => categories[word]);
    const reason =
      `no rule gives ${name} ` +
      `${given.length > 0 ? `the arguments ${listed(given.map(writeCategory))}` : "no argument"}`;
    return [
      { word: head, rule: "frame", reason, construction: frameConstruction(category, given) },
    ];
  }

  return (words, maxSteps) => {
    const readings = lexicon.readingsOfAll(words);
    const unknown = unknownWordFaults(readings);
    if (unknown.length > 0) return unknown;
    const tree = new GivenTree(words.heads);
    const [, secondRoot] = tree.dependents[0];
    if (secondRoot)
      return [
        {
          word: secondRoot,
          rule: "start",
          reason: "the formalism allows one root",
          construction: SEVERAL_ROOTS,
        },
      ];
    const categories = readings.map((ofWord, word) =>
      word === 0
        ? TOP_CATEGORY
        : { ...ofWord[0].category, relation: relationIn(words, word, hasLabels) },
    );
    const faults = readings.flatMap((ofWord, head) => {
      const byReading = ofWord.map(({ category }) =>
        frameFaults(
          head,
          { ...category, relation: categories[head].relation },
          tree.dependents[head],
          categories,
        ),
      );
      return byReading.sort((a, b) => a.length - b.length)[0] ?? [];
    });
    if (faults.length > 0) return faults.sort((a, b) => a.word - b.word);
    if (readings.length > MOST_WORDS + 1) return "over-limit";

    const relations = hasLabels ? words.relations : undefined;
    const chart = withinSteps(maxSteps, (budget) =>
      chartOfTree(parser, words.forms, tree, readings, relations, budget),
    );
    if (chart === "over-limit") return chart;
    return chart.goal ? [] : [orderFault(tree, chart.stuckWord(tree), categories)];
  };
}

/** Where the phrase that failed has a crossing arc, that is the likelier cause. */
function orderFault(tree: GivenTree, stuck: number, categories: readonly Category[]): Violation {
  const { heads, dominance } = tree;
  const linear = derivableLift(heads);
  const lifted = liftedWords(heads, linear).filter(
    (word) =>
      dominance.dominates(linear[word], heads[stuck] || stuck) &&
      dominance.dominates(heads[stuck], heads[word]),
  );
  const word = lifted.sort((a, b) => Math.abs(a - stuck) - Math.abs(b - stuck))[0] ?? stuck;
  const [category, head] = [categories[word], categories[heads[word]]];
  const name = writeCategory(category);
  if (heads[word] === 0)
    return {
      word,
      rule: "start",
      reason: `the rules make no sentence of this ${name}`,
      construction: arcConstruction(category, "under", head),
    };
  const governor = `${writeCategory({ ...head, relation: undefined })} (word ${heads[word]})`;
  return lifted.length > 0
    ? {
        word,
        rule: "crossing",
        reason: `the rules do not let ${name} stand here, away from ${governor}`,
        construction: arcConstruction(category, "away from", head),
      }
    : {
        word,
        rule: "order",
        reason: `the rules do not join ${name} to ${governor} here`,
        construction: arcConstruction(category, `${sideOf(heads[word], word)} of`, head),
      };
}
