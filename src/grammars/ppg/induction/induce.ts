import {
  compareText,
  count,
  entry,
  mostFrequentFirst,
  sum,
  type Tally,
} from "../../../base/counts.js";
import { refuse } from "../../../base/errors.js";
import { makeCategory, TOP, writeCategory } from "../../../patterns/category.js";
import { anyOf, type Expression, sequence } from "../../../patterns/expression.js";
import {
  generalize,
  generalizePaths,
  type Slot,
  slotsToExpression,
} from "../../../patterns/generalize.js";
import { readCategory } from "../../../patterns/notation-reader.js";
import { PPG_VERSION, type Statement, type StatTable } from "../statements.js";
import { GENERALITY, type InductionCounts, type InductionOptions } from "./counts.js";

type Row = { parts: string[]; count: number };

/**
 * The rows by their first `width` parts: groups in the order of their names, and in each the
 * frequent rows first.
 */
function grouped(tally: Tally, width: number): [string[], Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const [key, count] of mostFrequentFirst(tally)) {
    const parts = key.split("\t");
    entry(groups, parts.slice(0, width).join("\t"), () => []).push({
      parts: parts.slice(width),
      count,
    });
  }
  return [...groups]
    .sort((a, b) => compareText(a[0], b[0]))
    .map(([key, rows]) => [key.split("\t"), rows]);
}

function each(tally: Tally, make: (first: string, row: Row) => Statement): Statement[] {
  return grouped(tally, 1).flatMap(([[first], rows]) => rows.map((row) => make(first, row)));
}

/** The same counts give the same grammar, in whatever order they were gathered. */
export function induce(counts: InductionCounts, options: InductionOptions): Statement[] {
  if (counts.sentences === 0)
    refuse(
      "bad-format",
      "the input holds no tree to learn from",
      "Give a treebank with HEAD and DEPREL filled in",
    );
  const section = (title: string, statements: Statement[]): Statement[] => [
    { type: "blank" },
    { type: "blank", comment: ` ${title}` },
    ...statements,
  ];
  const frames = each(counts.frames, (head, { parts, count }) =>
    head === "TOP"
      ? { type: "start", category: readCategory(parts[0]), count }
      : { type: "s", head: readCategory(head), dependents: parts.map(readCategory), count },
  );
  return [
    { type: "ppg", version: PPG_VERSION },
    {
      type: "blank",
      comment: ` A PP-GDG induced from ${counts.sentences} sentences. @n is a count, and _ stands for any tag.`,
    },
    ...section("What a tagged word's category is made of", [
      { type: "tags", names: [options.tag] },
      { type: "features", names: [...options.features] },
      { type: "lemmas", names: [...options.lemmas] },
    ]),
    ...section(
      "Start categories",
      frames.filter(({ type }) => type === "start"),
    ),
    ...section(
      "s-rules: a head takes the arguments of exactly one",
      frames.filter(({ type }) => type === "s"),
    ),
    ...section(
      "m-rules: a head takes any number of these modifiers",
      each(counts.modifiers, (head, { parts, count }) => ({
        type: "m",
        head: readCategory(head),
        dependent: readCategory(parts[0]),
        count,
      })),
    ),
    ...section(
      "LP rules: the order of a head (#) and its linear dependents",
      orderRules(counts, options),
    ),
    ...section(
      "l-rules: linear governor -> lifted dependent { path down to its syntactic governor }",
      liftRules(counts, options),
    ),
    ...section(
      "Lexicon",
      each(counts.words, (category, { parts, count }) => ({
        type: "word",
        form: parts.join("\t"),
        category: readCategory(category),
        count,
      })),
    ),
    ...section(
      "Attachment counts: they rank parses, and license nothing",
      grouped(counts.stats, Number.POSITIVE_INFINITY).map(([[table, ...keys], [{ count }]]) => ({
        type: "stat",
        table: table as StatTable,
        keys,
        count,
      })),
    ),
  ];
}

function orderRules(counts: InductionCounts, options: InductionOptions): Statement[] {
  const timesSeen = new Map(
    grouped(counts.frames, 1).map(([[head], rows]) => [head, sum(rows.map((row) => row.count))]),
  );
  return grouped(counts.orders, 1).flatMap(([[name], rows]): Statement[] => {
    const head = readCategory(name);
    // One root needs no rule.
    if (head.tag === TOP && sum(rows.map((row) => row.count)) === counts.sentences) return [];
    const side = (wanted: string): Expression => {
      const neighbours = rows
        .filter(({ parts }) => parts[0] === wanted)
        .map(({ parts }) => parts.slice(1));
      const { freeOrder, usualPlace } = GENERALITY[options.generalize];
      const slots = freeOrder ? freeSlots(rows, wanted, usualPlace) : generalize(neighbours);
      return slotsToExpression(
        slots.map((slot) => ({ ...slot, optional: true })),
        readCategory,
      );
    };
    return [
      {
        type: "lp",
        head,
        order: sequence(side("left"), { type: "head" }, side("right")),
        count: timesSeen.get(name),
      },
    ];
  });
}

function relationOnly(category: string): string {
  return writeCategory(makeCategory(undefined, [], readCategory(category).relation));
}

/**
 * One slot for all that was seen on a side. A relation that is unusual there is allowed only for
 * the words seen.
 */
function freeSlots(rows: Row[], side: string, usual: number): Pick<Slot, "symbols" | "repeated">[] {
  const [here, anywhere]: Tally[] = [new Map(), new Map()];
  for (const { parts, count: times } of rows) {
    count(anywhere, relationOnly(parts[1]), times);
    if (parts[0] === side) count(here, relationOnly(parts[1]), times);
  }
  const isUsual = (relation: string): boolean =>
    (here.get(relation) ?? 0) >= usual * (anywhere.get(relation) ?? 0);
  const symbols = rows
    .filter(({ parts }) => parts[0] === side)
    .map(({ parts: [, symbol] }) =>
      isUsual(relationOnly(symbol)) ? relationOnly(symbol) : symbol,
    );
  return symbols.length > 0
    ? [{ symbols: [...new Set(symbols)].sort(compareText), repeated: true }]
    : [];
}

/** A usual kind of lift gets a rule over bare tags. An unusual one keeps all its detail. */
function liftRules(counts: InductionCounts, options: InductionOptions): Statement[] {
  const tagOf = (category: string): string =>
    writeCategory(makeCategory(readCategory(category).tag));
  const widened = (key: string): string[] =>
    key
      .split("\t")
      .map((category, index) => (index === 1 ? relationOnly(category) : tagOf(category)));
  const frequencies: Tally = new Map();
  for (const [key, times] of counts.lifts) count(frequencies, widened(key).join("\t"), times);
  const lifts: Tally = new Map();
  for (const [key, times] of counts.lifts) {
    const wide = widened(key);
    const arcs = counts.arcs.get(`${wide[2]}\t${wide[1]}`) ?? 0;
    const isUsual =
      (frequencies.get(wide.join("\t")) ?? 0) >= GENERALITY[options.generalize].usualLift * arcs;
    count(lifts, isUsual ? wide.join("\t") : key, times);
  }
  return grouped(lifts, 3)
    .map(([[head, dependent, governor], rows]) => ({
      type: "l" as const,
      head: readCategory(head),
      dependent: readCategory(dependent),
      path: sequence(
        generalizePaths(
          rows.map((row) => row.parts),
          governor,
          readCategory,
        ),
        anyOf([readCategory(governor)]),
      ),
      count: sum(rows.map((row) => row.count)),
    }))
    .sort((a, b) => b.count - a.count);
}
