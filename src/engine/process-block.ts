import { InputError, type Place, type Problem, problemOf } from "../base/errors.js";
import type { Block } from "../formats/block.js";
import { converts, type OutputKind, WRITERS } from "../formats/block-writers.js";
import type { Sentence } from "../formats/sentence.js";
import { type ErrorPolicy, emptyTotals, type Task, type Totals } from "./task.js";

export interface BlockSettings {
  onError: ErrorPolicy;
  output: OutputKind;
}

/** Plain data. Lines count from the start of the block. */
export interface BlockResult<Counts> {
  output: Uint8Array;
  counts: Counts;
  totals: Totals;
  lines: number;
  /** The bad sentences. Under `fail` there is at most one, and the output ends before it. */
  problems: Problem[];
  remarks: Place[];
}

/** Cells that are no UTF-8 may pass only if neither the task nor the output needs them as text. */
export function passesBytes(task: Task<unknown>, { output }: BlockSettings): boolean {
  return task.passThrough === true && !converts(output);
}

/** Bytes to sentences, one function a sentence, and back to bytes. */
export function processBlock<Counts>(
  block: Block,
  task: Task<Counts>,
  settings: BlockSettings,
): BlockResult<Counts> {
  const writer = WRITERS[settings.output](block.bytes);
  const counts = task.start();
  const totals = emptyTotals();
  const problems: Problem[] = [];
  const remarks: Place[] = [];
  let failedAt: number | undefined;

  const visit = (sentence: Sentence): void => {
    if (failedAt !== undefined) return;
    try {
      const { problem } = sentence;
      if (problem && !(task.ignoresTrees && sentence.hasSoundLines)) throw new InputError(problem);
      const isVisited = sentence.parsed || task.ignoresTrees;
      const note = (remark: Place): number => remarks.push(sentence.locate(remark));
      writer.write(sentence, isVisited ? task.visit(sentence, counts, note) : undefined);
      if (!isVisited) totals.unparsed++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(sentence.locate(problemOf(error)));
      totals.bad++;
      if (settings.onError === "fail") failedAt = sentence.start;
      else writer[settings.onError](sentence);
    }
    totals.sentences++;
    totals.words += sentence.size;
    if (sentence.irregular) totals.irregular++;
  };

  const { lines, passedSentences, passedWords } = block.read(
    visit,
    task.passesPlain && !converts(settings.output),
  );
  totals.sentences += passedSentences;
  totals.words += passedWords;
  return {
    output: writer.finish(failedAt ?? block.bytes.length),
    counts,
    totals,
    lines,
    problems,
    remarks,
  };
}
