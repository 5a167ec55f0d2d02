/** How far to trust a parser: the weights of the evidence on each word's candidate heads. */

import type { Heads } from "../tree/heads.js";
import { EVIDENCE } from "./evidence.js";
import { headEvidence } from "./head-evidence.js";
import type { Example, StoredWeighing } from "./log-linear.js";
import { LogLinear } from "./log-linear.js";
import type { Parse } from "./parse.js";

export type StoredTrust = StoredWeighing;
export type Trust = LogLinear;

export function readTrust(stored: StoredTrust, relations: readonly string[]): Trust {
  return LogLinear.read(stored, EVIDENCE, relations);
}

/** An example for each word of a parse that has a choice of heads. */
export function headExamples(parse: Parse, gold: Heads): (Example & { isLifted: boolean })[] {
  return gold.flatMap((head, word) => {
    const arcs = word === 0 || parse.isSettled(word) ? [] : parse.candidatesOf(word);
    if (arcs.length < 2) return [];
    const choice = headEvidence(parse, parse.ranked, word, arcs).copy();
    const found = arcs.findIndex((arc) => arc.head === head);
    const right = found < 0 ? arcs.length : found;
    return [{ choice, right, weight: 1, isLifted: parse.isLifted(word) }];
  });
}
