import { OptionError } from "../base/errors.js";
import { oneOf } from "../base/option-checks.js";
import type { RewritingPlan, Summarized } from "../engine/inputs.js";
import { StreamInputs } from "../engine/inputs.js";
import type { NumberedLine } from "../engine/lines.js";
import type { Source } from "../engine/run.js";
import type { Input } from "../engine/source.js";
import { textOf } from "../engine/source.js";
import type { Task, Totals } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { Edit, Sentence } from "../formats/sentence.js";
import type { FitCounts } from "../restorer/columns.js";
import { emptyFitCounts } from "../restorer/columns.js";
import { likelyMarks, markedOf, withoutModel } from "../restorer/likely-marks.js";
import type { Restorer } from "../restorer/restorer.js";
import type { RuleFile } from "../restorer/rule-file.js";
import type { Scope } from "../restorer/scopes.js";
import { SCOPES } from "../restorer/scopes.js";
import type { MarkedTree } from "../transform/marks.js";
import { readMarks } from "../transform/read-marks.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import type { ConversionOptions } from "./shared/conversion.js";
import { outputKind } from "./shared/conversion.js";
import { forestOf } from "./shared/marked-trees.js";
import type { ProbabilityInput } from "./shared/probability-lines.js";
import {
  probabilitiesOf,
  probabilityLines,
  probabilitySource,
} from "./shared/probability-lines.js";

export interface DeprojectivizeOptions extends ConversionOptions {
  /** From `learnRules`, or the text of a rules.json. Its model then places the marks. */
  rules?: RuleFile | string | undefined;
  /** With `rules`, which words may move. By default "marked", or what did best in tuning. */
  reattach?: Scope | undefined;
  /** The parser's probabilities: JSON Lines, or an object for each sentence. */
  probabilities?: ProbabilityInput | undefined;
}

export interface DeprojectivizeSummary extends Totals, RestoreCounts {
  /** With probabilities: how the marks that were chosen differ from the parser's. */
  probabilities?: MarkChanges;
  /** With a rule file of version 2 or later: what else its model did. */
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

interface MarkChanges {
  addedMarks: number;
  changedMarks: number;
  droppedMarks: number;
}

interface MoveCounts {
  /** Unmarked words that got another head, by a non-projective arc or by a projective one. */
  crossingMoves: number;
  otherMoves: number;
  /** Words that got another relation. */
  relabelled: number;
}

interface Counts {
  marks: RestoreCounts;
  changes: MarkChanges;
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

function countChanges(changes: MarkChanges, own: MarkedTree, chosen: MarkedTree): void {
  for (const [word, mark] of chosen.marks.entries()) {
    if (mark === own.marks[word]) continue;
    if (!mark?.lifted) changes.droppedMarks++;
    else changes[own.marks[word]?.lifted ? "changedMarks" : "addedMarks"]++;
  }
}

function restoreSentence(
  sentence: Sentence,
  counts: Counts,
  restorer: Restorer | undefined,
  likely: { file: string; entry: NumberedLine | undefined } | undefined,
): Edit[] {
  const labels = sentence.column("deprel");
  const markedMisc = sentence.miscMayHoldMarks ? sentence.column("misc") : undefined;
  const misc = markedMisc?.slice();
  const own = readMarks(forestOf(sentence, labels), labels, misc);
  const parsed = likely
    ? likelyMarks(
        own,
        probabilitiesOf(likely.entry, likely.file, { heads: sentence.heads, labels }),
      )
    : own;
  if (sentence.problem) sentence.notice("with a cycle or a head out of range mended into a tree");
  const tree = restorer
    ? restorer.restore(parsed, sentence.words(), counts.fit)
    : withoutModel(parsed);
  if (likely) countChanges(counts.changes, own, markedOf(parsed));
  countMoves(counts, markedOf(parsed), tree);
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

function restoringTask(
  restorer: Restorer | undefined,
  probabilityFile: string | undefined,
): Task<Counts> {
  const file = probabilityFile;
  const onlyMarked = file === undefined && (restorer?.scope(false) ?? "marked") === "marked";
  return {
    passThrough: true,
    mendsTrees: true,
    passesPlain: onlyMarked,
    blockBytes: restorer || file !== undefined ? MODEL_BLOCK_BYTES : undefined,
    start: () => ({
      marks: { restoredArcs: 0, restoredSentences: 0, unplacedMarks: 0 },
      changes: { addedMarks: 0, changedMarks: 0, droppedMarks: 0 },
      moves: { crossingMoves: 0, otherMoves: 0, relabelled: 0 },
      fit: emptyFitCounts(),
    }),
    visit(sentence, counts, context) {
      if (onlyMarked && !sentence.mayHoldMarks && !sentence.problem) return undefined;
      const entry = context.entry as NumberedLine | undefined;
      return restoreSentence(
        sentence,
        counts,
        restorer,
        file === undefined ? undefined : { file, entry },
      );
    },
  };
}

const restoreTask = defineTask(
  import.meta.url,
  async (settings: RestoreSettings & { probabilityFile: string | undefined }) => {
    const restorer = await loadRestorer(settings);
    return { ...restoringTask(restorer, settings.probabilityFile), restorer };
  },
);

export async function planDeprojectivize(
  options: Omit<DeprojectivizeOptions, "probabilities">,
  probabilities: Source | undefined,
): Promise<RewritingPlan<Counts, DeprojectivizeSummary>> {
  const { rules, reattach } = options;
  const companion = probabilities && probabilityLines(probabilities);
  const { restorer, ...task } = await restoreTask({
    rules,
    reattach,
    probabilityFile: companion?.name,
  });
  for (const message of restorer?.cautions(companion !== undefined) ?? [])
    options.onWarning?.({ file: undefined, message, level: "warning" });
  return {
    task: { ...task, companion },
    output: outputKind(options),
    finish: ({ totals, counts: { marks, changes, moves, fit } }) => ({
      ...totals,
      ...marks,
      ...(companion && { probabilities: changes }),
      ...(restorer?.columns && {
        model: {
          reattach: restorer.scope(companion !== undefined),
          ...moves,
          warnings: restorer.columns.warnings(fit),
        },
      }),
    }),
  };
}

/** Restores a corpus with marks of any scheme and notation, in constant memory. */
export async function* deprojectivizeStream(
  input: Input,
  options: DeprojectivizeOptions & Summarized<DeprojectivizeSummary> = {},
): AsyncGenerator<Uint8Array> {
  const plan = await planDeprojectivize(options, probabilitySource(options.probabilities));
  yield* new StreamInputs(input, options).rewrite(plan, options);
}

/** {@link deprojectivizeStream} for a string. */
export function deprojectivizeText(
  text: string,
  options: Omit<DeprojectivizeOptions, "encoding"> & Summarized<DeprojectivizeSummary> = {},
): Promise<string> {
  return textOf(deprojectivizeStream(text, { ...options, encoding: undefined }));
}

export type { Restorer } from "../restorer/restorer.js";
