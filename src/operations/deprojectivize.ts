import type { RewritingPlan, Summarized } from "../engine/inputs.js";
import { StreamInputs } from "../engine/inputs.js";
import type { Input } from "../engine/source.js";
import { textOf } from "../engine/source.js";
import type { Task, Totals } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { Edit, Sentence } from "../formats/sentence.js";
import type { RuleFile } from "../restorer/rule-file.js";
import type { MarkedTree } from "../transform/marks.js";
import { readMarks } from "../transform/read-marks.js";
import { restore } from "../transform/restore.js";
import type { Tree } from "./shared/arrays.js";
import { checkedTree } from "./shared/arrays.js";
import type { ConversionOptions } from "./shared/conversion.js";
import { outputKind } from "./shared/conversion.js";

export interface DeprojectivizeOptions extends ConversionOptions {
  /** From `learnRules`, or the text of a rules.json. Its model then places the marks. */
  rules?: RuleFile | string | undefined;
}

export interface DeprojectivizeSummary extends Totals, RestoreCounts {}

interface RestoreCounts {
  /** Marked words that got another head. */
  restoredArcs: number;
  restoredSentences: number;
  /** Words marked as lifted that stay where they are. */
  unplacedMarks: number;
}

function restoringTask(
  restoreTree: (tree: MarkedTree, sentence: Sentence) => number[],
): Task<RestoreCounts> {
  return {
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

const GUIDED_BLOCK_BYTES = 1 << 17;

const restoreTask = defineTask(
  import.meta.url,
  async (rules: RuleFile | string | undefined): Promise<Task<RestoreCounts>> => {
    if (rules === undefined) return restoringTask((tree) => restore(tree));
    const { modelOf, readRuleFile } = await import("../restorer/rule-file.js");
    const { restoreWithModel } = await import("../restorer/model.js");
    const model = modelOf(readRuleFile(rules));
    return {
      ...restoringTask((tree, sentence) => restoreWithModel(tree, sentence.words(), model)),
      blockBytes: GUIDED_BLOCK_BYTES,
    };
  },
);

export async function planDeprojectivize(
  options: DeprojectivizeOptions,
): Promise<RewritingPlan<RestoreCounts, DeprojectivizeSummary>> {
  return {
    task: await restoreTask(options.rules),
    output: outputKind(options),
    finish: ({ totals, counts }) => ({ ...totals, ...counts }),
  };
}

/**
 * Undoes the lifts in one tree. `unplaced` lists the marked words, counted from 1, for which no
 * head was found.
 */
export function deprojectivize(tree: Tree): {
  heads: number[];
  labels: string[];
  unplaced: number[];
} {
  const checked = checkedTree(tree);
  const marked = readMarks({ heads: checked.heads, projective: false }, checked.relations);
  const heads = restore(marked);
  const unplaced = marked.marks.flatMap((mark, word) =>
    mark?.lifted && heads[word] === marked.heads[word] ? [word] : [],
  );
  return { heads: heads.slice(1), labels: marked.relations.slice(1), unplaced };
}

/** Restores a corpus with marks of any scheme and notation, in constant memory. */
export async function* deprojectivizeStream(
  input: Input,
  options: DeprojectivizeOptions & Summarized<DeprojectivizeSummary> = {},
): AsyncGenerator<Uint8Array> {
  yield* new StreamInputs(input, options).rewrite(await planDeprojectivize(options), options);
}

/** {@link deprojectivizeStream} for a string. */
export function deprojectivizeText(
  text: string,
  options: Omit<DeprojectivizeOptions, "encoding"> & Summarized<DeprojectivizeSummary> = {},
): Promise<string> {
  return textOf(deprojectivizeStream(text, { ...options, encoding: undefined }));
}
