/** What a step after parsing changed, and whether that helped. */

import { nonProjectiveWords } from "../tree/projectivity.js";
import type { LabelledTree } from "../tree/tagged-tree.js";

export interface MoveOutcomes {
  words: number;
  /** The head was wrong and is right, or the other way round. The rest were and are wrong. */
  mended: number;
  broken: number;
}

export interface Changes {
  /** Words with another head, by whether their new arc is non-projective. */
  crossing: MoveOutcomes;
  other: MoveOutcomes;
  /** Words with another label. Here `mended` and `broken` speak of the label. */
  relabelled: MoveOutcomes;
}

export function emptyChanges(): Changes {
  const none = (): MoveOutcomes => ({ words: 0, mended: 0, broken: 0 });
  return { crossing: none(), other: none(), relabelled: none() };
}

export function addToChanges(
  changes: Changes,
  gold: LabelledTree,
  before: LabelledTree,
  after: LabelledTree,
): void {
  const crossing = new Set(nonProjectiveWords(after.heads));
  const add = <T>(outcomes: MoveOutcomes, right: T, old: T, changed: T): void => {
    if (old === changed) return;
    outcomes.words++;
    outcomes.mended += Number(changed === right);
    outcomes.broken += Number(old === right);
  };
  for (let word = 1; word < gold.heads.length; word++) {
    add(
      crossing.has(word) ? changes.crossing : changes.other,
      gold.heads[word],
      before.heads[word],
      after.heads[word],
    );
    add(changes.relabelled, gold.relations[word], before.relations[word], after.relations[word]);
  }
}
