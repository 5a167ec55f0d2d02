/** The words in which checkers say what a grammar has failed on. */
import { compareText } from "../base/counts.js";
import type { Category } from "../patterns/category.js";
import { makeCategory, writeCategory } from "../patterns/category.js";
import type { Side } from "./formalism.js";

export const SEVERAL_ROOTS = "several roots";
export const MOST_NAMED = 8;

export function listed(names: readonly string[]): string {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
}

const tagOf = ({ tag }: Category): string => writeCategory(makeCategory(tag));

/** Such as "obj:NOUN left of VERB". */
export function arcConstruction(
  { tag, relation }: Category,
  place: "under" | "away from" | `${Side} of`,
  head: Category,
): string {
  return `${writeCategory(makeCategory(tag, [], relation))} ${place} ${tagOf(head)}`;
}

/** Such as "VERB with nsubj, obj". */
export function frameConstruction(head: Category, dependents: readonly Category[]): string {
  const relations = dependents.map(({ relation }) => relation ?? "").sort(compareText);
  return `${tagOf(head)} with ${listed(relations) || "no argument"}`;
}
