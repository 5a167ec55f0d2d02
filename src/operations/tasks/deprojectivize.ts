import type { Task } from "../../engine/task.js";
import type { Edit, Sentence } from "../../formats/sentence.js";
import type { MarkedTree } from "../../transform/marks.js";
import { readMarks } from "../../transform/read-marks.js";
import { restore } from "../../transform/restore.js";

export interface RestoreCounts {
  /** Marked words that got another head. */
  restoredArcs: number;
  restoredSentences: number;
  /** Words marked as lifted that stay where they are. */
  unplacedMarks: number;
}

export function deprojectivizeTask(
  restoreTree: (tree: MarkedTree, sentence: Sentence) => number[] = (tree) => restore(tree),
): Task<RestoreCounts> {
  return {
    recipe: { name: "deprojectivize", options: undefined },
    passThrough: true,
    passesPlain: true,
    start: () => ({ restoredArcs: 0, restoredSentences: 0, unplacedMarks: 0 }),
    visit(sentence, counts) {
      if (!sentence.mayHoldMarks) return undefined;
      const labels = sentence.column("deprel");
      const markedMisc = sentence.miscMayHoldMarks ? sentence.column("misc") : undefined;
      const misc = markedMisc?.slice();
      const tree = readMarks(sentence, labels, misc);
      const heads = restoreTree(tree, sentence);
      const edits: Edit[] = [];
      const restoredBefore = counts.restoredArcs;
      for (let word = 1; word < heads.length; word++) {
        if (heads[word] !== sentence.heads[word]) {
          edits.push({ word, field: "head", text: String(heads[word]) });
          counts.restoredArcs++;
        } else if (tree.marks[word]?.lifted) counts.unplacedMarks++;
        if (tree.relations[word] !== labels[word])
          edits.push({ word, field: "deprel", text: tree.relations[word] });
        if (misc && misc[word] !== markedMisc?.[word])
          edits.push({ word, field: "misc", text: misc[word] });
      }
      if (counts.restoredArcs > restoredBefore) counts.restoredSentences++;
      return edits;
    },
  };
}
