import type { Sentence } from "../../formats/sentence.js";
import type { MarkedTree } from "../../transform/marks.js";
import { readMarks } from "../../transform/read-marks.js";
import { restore } from "../../transform/restore.js";
import type { LabelledTree } from "../../tree/tagged-tree.js";

/** A sentence's tree, with the marks of any notation parted from its labels. */
export function markedTreeOf(sentence: Sentence): MarkedTree {
  return readMarks(sentence, sentence.column("deprel"), sentence.column("misc"));
}

/** A sentence's tree as plain `deprojectivize` gives it. */
export function restoredTreeOf(sentence: Sentence): LabelledTree {
  const marked = markedTreeOf(sentence);
  return { heads: restore(marked), relations: marked.relations };
}
