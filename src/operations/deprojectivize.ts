import { OptionError } from "../base/errors.js";
import { oneOf } from "../base/option-checks.js";
import type { RewritingPlan, Summarized } from "../engine/inputs.js";
import { StreamInputs } from "../engine/inputs.js";
import type { Input } from "../engine/source.js";
import { textOf } from "../engine/source.js";
import type { Task, Totals } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { Edit, Sentence } from "../formats/sentence.js";
import type { FitCounts } from "../restorer/columns.js";
import { emptyFitCounts } from "../restorer/columns.js";
import type { Restorer } from "../restorer/restorer.js";
import type { RuleFile } from "../restorer/rule-file.js";
import type { Scope } from "../restorer/scopes.js";
import { SCOPES } from "../restorer/scopes.js";
import type { MarkedTree } from "../transform/marks.js";
import { readMarks } from "../transform/read-marks.js";
import { restore } from "../transform/restore.js";
import { liftedWords } from "../tree/lift.js";
import { mendForest } from "../tree/mend.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import type { Tree, WordArrays } from "./shared/arrays.js";
import { checkedWords, predictedTree } from "./shared/arrays.js";
import type { ConversionOptions } from "./shared/conversion.js";
import { outputKind } from "./shared/conversion.js";
import { forestOf } from "./shared/marked-trees.js";

export interface DeprojectivizeOptions extends ConversionOptions {
  /** From `learnRules`, or the text of a rules.json. Its model then places the marks. */
  rules?: RuleFile | string | undefined;
  /** With `rules`, which words may move. By default "marked", and "crossing" for a tuned file. */
  reattach?: Scope | undefined;
}

export interface DeprojectivizeSummary extends Totals, RestoreCounts {
  /** With a version 2 rule file: what else its model did. */
  model?: MoveCounts & {
    reattach: Scope;
    /** Signs that the input is annotated otherwise than the model's treebank. */
    warnings: string[];
  };
}

interface RestoreCounts {
  /** Marked words that got another head. */
  restoredArcs: number;
  restoredSentences: number;
  /** Words marked as lifted that stay where they are. */
  unplacedMarks: number;
}

interface MoveCounts {
  /** Unmarked words that got another head, by a non-projective arc or by a projective one. */
  crossingMoves: number;
  otherMoves: number;
  /** Moved words that got another relation. */
  relabelled: number;
}

interface Counts {
  marks: RestoreCounts;
  moves: MoveCounts;
  fit: FitCounts;
}

interface RestoreSettings {
  rules: RuleFile | string | undefined;
  reattach: Scope | undefined;
}

const MODEL_BLOCK_BYTES = 1 << 16;

function countMoves(
  { marks, moves }: Counts,
  marked: MarkedTree,
  { heads, relations }: LabelledTree,
): void {
  const restoredBefore = marks.restoredArcs;
  let crossing: number[] | undefined;
  for (let word = 1; word < heads.length; word++) {
    const mark = marked.marks[word];
    if (relations[word] !== marked.relations[word]) moves.relabelled++;
    if (heads[word] === marked.heads[word]) marks.unplacedMarks += Number(mark?.lifted === true);
    else if (mark?.lifted || mark?.covered) marks.restoredArcs++;
    else {
      crossing ??= nonProjectiveWords(heads);
      moves[crossing.includes(word) ? "crossingMoves" : "otherMoves"]++;
    }
  }
  if (marks.restoredArcs > restoredBefore) marks.restoredSentences++;
}

function restoreSentence(
  sentence: Sentence,
  counts: Counts,
  restorer: Restorer | undefined,
): Edit[] {
  const labels = sentence.column("deprel");
  const markedMisc = sentence.miscMayHoldMarks ? sentence.column("misc") : undefined;
  const misc = markedMisc?.slice();
  const marked = readMarks(forestOf(sentence, labels), labels, misc);
  if (sentence.problem) sentence.notice("with a cycle or a head out of range mended into a tree");
  const tree = restorer
    ? restorer.restore(marked, sentence.words(), counts.fit)
    : { heads: restore(marked), relations: marked.relations };
  countMoves(counts, marked, tree);
  const { heads, relations } = tree;
  const edits: Edit[] = [];
  for (let word = 1; word < heads.length; word++) {
    if (heads[word] !== sentence.heads[word])
      edits.push({ word, field: "head", text: String(heads[word]) });
    if (relations[word] !== labels[word])
      edits.push({ word, field: "deprel", text: relations[word] });
    if (misc && misc[word] !== markedMisc?.[word])
      edits.push({ word, field: "misc", text: misc[word] });
  }
  return edits;
}

/** A rule file that is given again, as for one sentence after another, is read only once. */
let lastLoaded: (RestoreSettings & { restorer: Restorer }) | undefined;

export async function loadRestorer({
  rules,
  reattach,
}: RestoreSettings): Promise<Restorer | undefined> {
  const scope = reattach === undefined ? undefined : oneOf("reattach", reattach, SCOPES);
  if (rules === undefined) {
    if ((scope ?? "marked") === "marked") return undefined;
    throw new OptionError(
      `--reattach ${scope} needs a model. Add --rules with a file from "pseudoproj rules".`,
    );
  }
  // An object may have been edited since, but a text cannot.
  if (typeof rules === "string" && rules === lastLoaded?.rules && reattach === lastLoaded.reattach)
    return lastLoaded.restorer;
  const { readRuleFile } = await import("../restorer/rule-file.js");
  const { restorerOf } = await import("../restorer/restorer.js");
  lastLoaded = { rules, reattach, restorer: restorerOf(readRuleFile(rules), scope) };
  return lastLoaded.restorer;
}

function restoringTask(restorer: Restorer | undefined): Task<Counts> {
  const onlyMarked = (restorer?.scope ?? "marked") === "marked";
  return {
    passThrough: true,
    mendsTrees: true,
    passesPlain: onlyMarked,
    blockBytes: restorer && MODEL_BLOCK_BYTES,
    start: () => ({
      marks: { restoredArcs: 0, restoredSentences: 0, unplacedMarks: 0 },
      moves: { crossingMoves: 0, otherMoves: 0, relabelled: 0 },
      fit: emptyFitCounts(),
    }),
    visit: (sentence, counts) =>
      sentence.mayHoldMarks || sentence.problem || !onlyMarked
        ? restoreSentence(sentence, counts, restorer)
        : undefined,
  };
}

const restoreTask = defineTask(import.meta.url, async (settings: RestoreSettings) => {
  const restorer = await loadRestorer(settings);
  return { ...restoringTask(restorer), restorer };
});

export async function planDeprojectivize(
  options: DeprojectivizeOptions,
): Promise<RewritingPlan<Counts, DeprojectivizeSummary>> {
  const task = await restoreTask({ rules: options.rules, reattach: options.reattach });
  const { scope = "marked", columns } = task.restorer ?? {};
  return {
    task,
    output: outputKind(options),
    finish: ({ totals, counts: { marks, moves, fit } }) => ({
      ...totals,
      ...marks,
      ...(columns && { model: { reattach: scope, ...moves, warnings: columns.warnings(fit) } }),
    }),
  };
}

export interface RestoredTree {
  heads: number[];
  labels: string[];
  unplaced: number[];
  mended?: number[];
}

/**
 * Undoes the lifts in one tree. `unplaced` lists the marked words, counted from 1, for which no
 * head was found. Heads that make no tree are mended first, and `mended` then lists the words that
 * this moved.
 */
export function deprojectivize(tree: Tree): RestoredTree {
  return restoreTree(tree, (marked) => ({ heads: restore(marked), relations: marked.relations }));
}

/**
 * {@link deprojectivize} with a model. `finish` gives its signs that the trees are annotated
 * otherwise than its treebank.
 */
export function treeRestorer(restorer: Restorer): {
  restore(tree: Tree & { words?: WordArrays }): RestoredTree;
  finish(): string[];
} {
  const fit = emptyFitCounts();
  return {
    restore: (tree) =>
      restoreTree(tree, (marked) =>
        restorer.restore(marked, checkedWords(tree.words, tree.heads.length), fit),
      ),
    finish: () => restorer.columns?.warnings(fit) ?? [],
  };
}

function restoreTree(tree: Tree, undo: (marked: MarkedTree) => LabelledTree): RestoredTree {
  const given = predictedTree(tree);
  const marked = readMarks(
    { heads: mendForest(given.heads, given.relations), projective: false },
    given.relations,
  );
  const mended = liftedWords(given.heads, marked.heads);
  const { heads, relations } = undo(marked);
  const unplaced = marked.marks.flatMap((mark, word) =>
    mark?.lifted && heads[word] === marked.heads[word] ? [word] : [],
  );
  return {
    heads: heads.slice(1),
    labels: relations.slice(1),
    unplaced,
    ...(mended.length > 0 && { mended }),
  };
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

export type { Restorer } from "../restorer/restorer.js";
