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

/** Tagging parsers write "-" for each cell of a column that they lack. Such a column becomes "_". */
export function withoutDashes(words: TaggedWords): TaggedWords {
  const isBlanked = (cells: readonly string[]): boolean =>
    cells.length > 2 && cells.every((cell, word) => word === 0 || cell === "-");
  const cleared = (cells: readonly string[]): readonly string[] =>
    isBlanked(cells) ? cells.map(() => "_") : cells;
  const { forms, lemmas, upos, xpos, feats } = words;
  return {
    forms: cleared(forms),
    lemmas: cleared(lemmas),
    upos: cleared(upos),
    xpos: cleared(xpos),
    feats: cleared(feats),
  };
}
