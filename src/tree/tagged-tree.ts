import type { Heads } from "./heads.js";

/**
 * A sentence's words, column by column. Like `Heads`, each array has a filler in slot 0; a missing
 * cell is "_".
 */
export interface TaggedWords {
  forms: readonly string[];
  lemmas: readonly string[];
  upos: readonly string[];
  xpos: readonly string[];
  feats: readonly string[];
}

export interface LabelledTree {
  heads: Heads;
  relations: readonly string[];
}

export interface TaggedTree extends TaggedWords, LabelledTree {
  id: string | undefined;
}

/** `nsubj:pass` without its subtype. */
export function baseRelation(relation: string): string {
  const colon = relation.indexOf(":");
  return colon > 0 ? relation.slice(0, colon) : relation;
}

/** The attributes of a FEATS cell. */
export function parseFeats(cell: string): Map<string, string> {
  const feats = new Map<string, string>();
  for (const pair of cell.split("|")) {
    const equals = pair.indexOf("=");
    if (equals > 0) feats.set(pair.slice(0, equals), pair.slice(equals + 1));
  }
  return feats;
}

export function isPunctuationForm(form: string): boolean {
  return /^\p{P}+$/u.test(form);
}
