import { count, type Tally } from "../../base/counts.js";
import type { Task } from "../../engine/task.js";
import type { Edit, Sentence } from "../../formats/sentence.js";
import { backOff, labelKey } from "../../transform/back-off.js";
import { encode } from "../../transform/encode.js";
import { holdsMark, writeLabel } from "../../transform/label-notation.js";
import type { MarkedTree } from "../../transform/marks.js";
import { writeMisc } from "../../transform/misc-notation.js";
import type { Encoding } from "../../transform/options.js";
import { refuseMarked } from "../../transform/read-marks.js";
import { restore } from "../../transform/restore.js";
import { liftedWords } from "../../tree/lift.js";

export interface LiftCounts {
  liftedArcs: number;
  liftedSentences: number;
  /** Covered roots that were attached to a word. */
  coveredRoots: number;
  /**
   * With a minimum count: words whose label was simplified, and moved words that come back with and
   * without that.
   */
  backedOff: number;
  recovered: number;
  recoveredWithoutBackOff: number;
}

export interface ProjectivizeRecipe {
  encoding: Encoding;
  /** From `planBackOff`. */
  plan: ReadonlyMap<string, number> | undefined;
}

/** Undefined for a sentence that needs no change. */
function encodeSentence(sentence: Sentence, encoding: Encoding): MarkedTree | undefined {
  if (sentence.projective && !sentence.mayHoldMarks) return undefined;
  const relations = sentence.column("deprel");
  if (sentence.mayHoldMarks) {
    refuseMarked(
      encoding.notation === "misc" ? [] : relations,
      sentence.miscMayHoldMarks ? sentence.column("misc") : [],
    );
  }
  return encode({ heads: sentence.heads, relations }, encoding);
}

function editsFor(
  sentence: Sentence,
  { heads, relations, marks }: MarkedTree,
  notation: Encoding["notation"],
): Edit[] {
  const edits: Edit[] = [];
  for (let word = 1; word < heads.length; word++) {
    if (heads[word] !== sentence.heads[word])
      edits.push({ word, field: "head", text: String(heads[word]) });
    if (notation === "misc") {
      const literal = holdsMark(relations[word]);
      if (marks[word] || literal)
        edits.push({
          word,
          field: "misc",
          text: writeMisc(sentence.cell(word, "misc"), marks[word], literal),
        });
    } else if (marks[word])
      edits.push({
        word,
        field: "deprel",
        text: writeLabel(relations[word], marks[word], notation),
      });
  }
  return edits;
}

export function projectivizeTask(recipe: ProjectivizeRecipe): Task<LiftCounts> {
  const { encoding, plan } = recipe;
  return {
    recipe: { name: "projectivize", options: recipe },
    passThrough: true,
    passesPlain: true,
    start: () => ({
      liftedArcs: 0,
      liftedSentences: 0,
      coveredRoots: 0,
      backedOff: 0,
      recovered: 0,
      recoveredWithoutBackOff: 0,
    }),
    visit(sentence, counts) {
      const full = encodeSentence(sentence, encoding);
      if (!full) return undefined;
      const marked = plan ? backOff(full, plan) : full;
      const moved = liftedWords(sentence.heads, marked.heads);
      for (const word of moved)
        counts[sentence.heads[word] === 0 ? "coveredRoots" : "liftedArcs"]++;
      if (moved.length > 0) counts.liftedSentences++;
      if (plan) {
        const recovered = (heads: number[]): number =>
          moved.filter((word) => heads[word] === sentence.heads[word]).length;
        counts.backedOff += marked.marks.filter((mark, word) => mark !== full.marks[word]).length;
        counts.recovered += recovered(restore(marked));
        counts.recoveredWithoutBackOff += recovered(restore(full));
      }
      return editsFor(sentence, marked, encoding.notation);
    },
  };
}

/** The first pass of `--min-count`: how often each decorated label would be written. */
export function labelCountTask(encoding: Encoding): Task<Tally> {
  return {
    recipe: { name: "labelCount", options: encoding },
    passThrough: true,
    passesPlain: true,
    start: () => new Map(),
    visit(sentence, labels) {
      const marked = encodeSentence(sentence, encoding);
      for (const [word, mark] of marked?.marks.entries() ?? [])
        if (marked && mark) count(labels, labelKey(marked.relations[word], mark));
      return undefined;
    },
  };
}
