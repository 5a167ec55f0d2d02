import type { Sentence } from "../../formats/sentence.js";
import type { MarkedTree } from "../../transform/marks.js";
import { readMarks } from "../../transform/read-marks.js";
import { restore } from "../../transform/restore.js";
import { liftedWords } from "../../tree/lift.js";
import { mendForest } from "../../tree/mend.js";
import type { LabelledTree, TaggedTree } from "../../tree/tagged-tree.js";

/** A sentence's tree, with the marks of any notation parted from its labels. */
export function markedTreeOf(sentence: Sentence): MarkedTree {
  const labels = sentence.column("deprel");
  return readMarks(forestOf(sentence, labels), labels, sentence.column("misc"));
}

/** The sentence's heads, mended if a parser has made no forest of them. */
export function forestOf(
  sentence: Sentence,
  labels: readonly string[],
): Pick<MarkedTree, "heads" | "projective"> {
  return sentence.problem
    ? { heads: mendForest(sentence.heads, labels), projective: false }
    : sentence;
}

/**
 * A sentence to learn lifts from. One that is lifted already has none left to learn, so it is
 * restored first. Labels that only look marked, and move no word, stay as they are.
 */
export function originalTreeOf(sentence: Sentence): TaggedTree {
  const tree = sentence.tree();
  if (!sentence.mayHoldMarks || !sentence.projective) return tree;
  const restored = restoredTreeOf(sentence);
  if (liftedWords(restored.heads, tree.heads).length === 0) return tree;
  sentence.notice("with lift marks restored first");
  return { ...tree, ...restored };
}

/** A sentence's tree as plain `deprojectivize` gives it. */
export function restoredTreeOf(sentence: Sentence): LabelledTree {
  const marked = markedTreeOf(sentence);
  return { heads: restore(marked), relations: marked.relations };
}
