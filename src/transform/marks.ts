import { baseRelation } from "../tree/tagged-tree.js";

/** What one word's label says about lifts, whatever the notation. */
export interface Mark {
  lifted: boolean;
  /** The relation of the syntactic head, where the scheme records it. */
  headRelation: string | undefined;
  /** `headRelation` lacks its subtype, as in Udapi's notations. */
  anySubtype: boolean;
  /** The syntactic head's place among the candidates, from 1; 0 where none is written. */
  rank: number;
  onPath: boolean;
  /** A covered root that was attached to a word. */
  covered: boolean;
}

/** A tree with its marks apart from its relations. Most words have no mark. */
export interface MarkedTree {
  heads: readonly number[];
  /** True only if `heads` is known to be projective. */
  projective: boolean;
  relations: readonly string[];
  marks: readonly (Mark | undefined)[];
}

export function makeMark(parts: Partial<Mark>): Mark {
  return {
    lifted: parts.lifted ?? false,
    headRelation: parts.headRelation,
    anySubtype: parts.anySubtype ?? false,
    rank: parts.rank ?? 0,
    onPath: parts.onPath ?? false,
    covered: parts.covered ?? false,
  };
}

/** Whether a word of this relation may be the head that the mark speaks of. */
export function namesRelation({ headRelation, anySubtype }: Mark, relation: string): boolean {
  return (
    headRelation === undefined || (anySubtype ? baseRelation(relation) : relation) === headRelation
  );
}

/** Made in one way everywhere, so that the engine sees one kind of array. */
export function noMarks(length: number): (Mark | undefined)[] {
  const marks = new Array<Mark | undefined>(length);
  for (let word = 0; word < length; word++) marks[word] = undefined;
  return marks;
}
