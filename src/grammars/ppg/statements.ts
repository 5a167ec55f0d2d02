import type { Category } from "../../patterns/category.js";
import type { Expression } from "../../patterns/expression.js";

/** Version 2 adds the `keep` statement. A grammar without one is still written as version 1. */
export const PPG_VERSION = 2;
/** The relations of dependents that a rule leaves unlabelled. */
export const ROOT_RELATION = "root";
export const PLAIN_RELATION = "dep";
export const MOST_ARGUMENTS = 16;

/**
 * The tables of attachment counts, and their keys in the order of a `stat` line. docs/grammars.md
 * says what they count.
 */
export const STAT_TABLES = {
  next: ["headRelation", "headTag", "side", "previous", "label", "tag"],
  span: ["label", "tag", "headTag", "side", "distance", "between"],
  agree: ["feature", "relation", "tag", "headTag", "headValue", "value"],
  lemma: ["relation", "tag", "headRelation", "side", "lemma"],
  role: ["tag", "lemma", "relation"],
  gap: ["headRelation", "headTag", "relation", "tag"],
} as const;
export type StatTable = keyof typeof STAT_TABLES;
export type StatRow<Table extends StatTable> = Record<(typeof STAT_TABLES)[Table][number], string>;

type Content =
  | { type: "blank" }
  | { type: "ppg"; version: number }
  | { type: "tags" | "features" | "lemmas" | "keep"; names: string[] }
  | { type: "start"; category: Category }
  | { type: "word"; form: string; category: Category }
  | { type: "s"; head: Category; dependents: Category[] }
  | { type: "m"; head: Category; dependent: Category }
  | { type: "lp"; head: Category; order: Expression }
  /** `path` runs from below the linear governor down to the syntactic one, which it includes. */
  | { type: "l"; head: Category; dependent: Category; path: Expression }
  | { type: "stat"; table: StatTable; keys: readonly string[] };

/**
 * One line of a .ppg file. A grammar is its lines, so that comments and order survive reading and
 * writing.
 */
export type Statement = Content & { count?: number | undefined; comment?: string | undefined };
export type StatementOf<Type extends Statement["type"]> = Statement & { type: Type };

export function statementsOf<Type extends Statement["type"]>(
  grammar: readonly Statement[],
  type: Type,
): StatementOf<Type>[] {
  return grammar.filter((statement): statement is StatementOf<Type> => statement.type === type);
}

export function countOf(statement: Statement): number {
  return statement.count ?? 1;
}

/** The `stat` lines of one table, with their keys by name. */
export function statRows<Table extends StatTable>(
  grammar: readonly Statement[],
  table: Table,
): (StatRow<Table> & { count: number })[] {
  return statementsOf(grammar, "stat")
    .filter((stat) => stat.table === table)
    .map((stat) => {
      const row: Record<string, string | number> = { count: countOf(stat) };
      for (const [index, name] of STAT_TABLES[table].entries()) row[name] = stat.keys[index];
      return row as StatRow<Table> & { count: number };
    });
}
