/** Word numbers and the IDs of multiword tokens and empty nodes, as other programs spell them. */

/** "3", "3.0", Stanza's "(3,)", or TIGER's "12_3" with the number of the sentence in front. */
const WORD_ID = /^(?:\d+_|[([]\s*["']?)?(\d{1,9})(?:\.0)?(?:["']?,?\s*[)\]])?$/;
const OTHER_ID = /^\d+(?:-\d+|\.(?!0$)\d+)$/;
/** (5, 6), also as ["5", "6"] or [5.0, 6.0]. */
const PAIR = /^[([]\s*["']?(\d+)(?:\.0)?["']?\s*,\s*["']?(\d+)(?:\.0)?["']?\s*[)\]]$/;
/** What data frames print in an empty cell. */
const MISSING = /^(?:|_|NA|NaN|nan|None|null|NULL|<NA>)$/;
const ROOT_FORM = /^[<[*_-]*root[>\]*_-]*$/i;

export function wordIdOf(cell: string): number | undefined {
  const digits = WORD_ID.exec(cell)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * The CoNLL-U ID of a multiword token or an empty node; undefined for any other cell. Stanza writes
 * both as pairs: (5, 6) is the range 5-6, but (4, 1) the empty node 4.1, and so is (1, 2) after (1,
 * 1).
 */
export function otherTokenId(cell: string, cellBefore: string): string | undefined {
  if (OTHER_ID.test(cell)) return cell;
  const [, first, second] = (PAIR.exec(cell) ?? []).map(Number);
  if (first === undefined) return undefined;
  const isEmptyNode =
    second <= first || first === 0 || Number(PAIR.exec(cellBefore)?.[1]) === first;
  return `${first}${isEmptyNode ? "." : "-"}${second}`;
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** A whole number, also as "3.0" or "+3"; undefined for any other cell. */
export function numberOf(cell: string): number | undefined {
  return /^[-+]?\d{1,9}(?:\.0)?$/.test(cell) ? Number(cell) : undefined;
}

/** Whether this form stands for the artificial root, as ROOT and <root> do. */
export function isRootForm(form: string): boolean {
  return ROOT_FORM.test(form);
}

/** A range stands before its first word, and an empty node after the word whose number it bears. */
export function wordAfter(otherId: string): number {
  return Number.parseInt(otherId, 10) + Number(otherId.includes("."));
}
