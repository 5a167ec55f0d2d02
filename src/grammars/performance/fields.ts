/**
 * Finds the slots on one side of a tag. Each row of phrases is cut into slots, from the outside in,
 * where its relations are likeliest; then the likelihoods are counted anew (Viterbi training).
 */

import type { Tally } from "../../base/counts.js";
import { count, sum } from "../../base/counts.js";
import { NEVER } from "../chart/forest.js";
import type { Row } from "../induction/grammar-file.js";
import { totalOf } from "../induction/grammar-file.js";
import type { PhraseOrigin, SideRow } from "./counts.js";

/**
 * A phrase that is promoted to an array of the same tag lands in this slot, counted from the
 * outside. The arrays that it passes lose this slot and the one before, as a forefield is lost.
 */
export const KIN_SLOT = 1;
const ROUNDS = 12;
/** The count of a relation in a slot where it has not been seen. */
const UNSEEN = 0.02;

/** By slot: how often each phrase stands there, as `SideRow` names them. */
export type Fields = Tally[];

const patternOf = (phrase: string): string => phrase.slice(phrase.indexOf(" ") + 1);

/** How often each pattern stands in a slot, whatever its origin. */
export function patternsIn(field: Tally, origin?: PhraseOrigin): Tally {
  const patterns: Tally = new Map();
  for (const [phrase, times] of field)
    if (!origin || phrase.startsWith(origin)) count(patterns, patternOf(phrase), times);
  return patterns;
}

export function learnFields(rows: readonly Row<SideRow>[], slots: number): Fields {
  const heads = totalOf(rows);
  // At first, each phrase is drawn to the slot that has its place in the row.
  let score = (row: SideRow, at: number, slot: number): number =>
    -Math.abs(((at + 0.5) * slots) / row.phrases.length - slot - 0.5);
  let fields: Fields = [];
  for (let round = 0; round < ROUNDS; round++) {
    fields = Array.from({ length: slots }, () => new Map());
    for (const row of rows)
      for (const [at, slot] of bestSlots(row, slots, score).entries())
        count(fields[slot], row.phrases[at], row.count);
    const patterns = fields.map((field) => patternsIn(field));
    const sizes = fields.map((field) => sum(field.values()));
    score = (row, at, slot) =>
      Math.log((patterns[slot].get(patternOf(row.phrases[at])) ?? UNSEEN) / (heads + sizes[slot]));
  }
  return fields;
}

/**
 * The slot of each phrase; none if truncation leaves no way.
 *
 *   best[i][s] = score(i, s) + max over t ≤ s of best[i - 1][t]
 */
function bestSlots(
  row: SideRow,
  slots: number,
  score: (row: SideRow, at: number, slot: number) => number,
): number[] {
  const best: number[][] = [];
  for (const [at, phrase] of row.phrases.entries()) {
    const mayTake = (slot: number): boolean =>
      (row.cut === "whole" || slot > KIN_SLOT) && (!phrase.startsWith("kin") || slot === KIN_SLOT);
    best.push(
      Array.from({ length: slots }, (_, slot) =>
        mayTake(slot)
          ? score(row, at, slot) + (at === 0 ? 0 : Math.max(...best[at - 1].slice(0, slot + 1)))
          : NEVER,
      ),
    );
  }
  const chosen: number[] = [];
  for (const scores of best.reverse()) {
    const open = scores.slice(0, (chosen.at(-1) ?? slots) + 1);
    if (Math.max(...open) === NEVER) return [];
    chosen.push(open.indexOf(Math.max(...open)));
  }
  return chosen.reverse();
}
