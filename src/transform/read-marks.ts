import { quote, refuse } from "../base/errors.js";
import type { Heads } from "../tree/heads.js";
import { holdsMark, readLabel } from "./label-notation.js";
import { type MarkedTree, noMarks } from "./marks.js";
import { miscHoldsMark, readMisc } from "./misc-notation.js";

/**
 * A corpus has few distinct labels, but nothing stops input from having many, so the cache is
 * bounded.
 */
const knownLabels = new Map<string, ReturnType<typeof readLabel>>();
const MOST_KNOWN_LABELS = 10_000;

export function readKnownLabel(label: string): ReturnType<typeof readLabel> {
  let known = knownLabels.get(label);
  if (!known) {
    if (knownLabels.size >= MOST_KNOWN_LABELS) knownLabels.clear();
    known = readLabel(label);
    knownLabels.set(label, known);
  }
  return known;
}

/** Parts the marks from labels and, where given, from MISC cells, which are changed in place. */
export function readMarks(
  tree: { heads: Heads; projective: boolean },
  labels: readonly string[],
  misc?: string[],
): MarkedTree {
  const relations = labels.slice();
  const marks = noMarks(labels.length);
  for (let word = 1; word < labels.length; word++) {
    const inMisc = misc && miscHoldsMark(misc[word]) ? readMisc(misc[word]) : undefined;
    if (misc && inMisc) misc[word] = inMisc.misc;
    const inLabel = inMisc?.literal ? undefined : readKnownLabel(labels[word]);
    if (inLabel?.mark) relations[word] = inLabel.relation;
    marks[word] = inLabel?.mark ?? inMisc?.mark;
  }
  return { heads: tree.heads, projective: tree.projective, relations, marks };
}

/** New marks on top of old ones could not be told apart. */
export function refuseMarked(labels: readonly string[], misc: readonly string[] = []): void {
  const labelled = labels.findIndex(holdsMark);
  if (labelled >= 0) {
    refuse(
      "already-marked",
      `the label ${quote(labels[labelled])} of word ${labelled} already holds a lift mark`,
      "Run deprojectivize first; or, if the label is the treebank's own, use --notation misc",
      { word: labelled },
    );
  }
  const word = misc.findIndex(miscHoldsMark);
  if (word >= 0) {
    refuse(
      "already-marked",
      `the MISC cell of word ${word} already holds a lift mark`,
      "Run deprojectivize first",
      {
        word,
      },
    );
  }
}
