/** Puts a parser's trees into the file that it parsed, just as they are: marks, cycles and all. */

import { refuse } from "../base/errors.js";
import type { RewritingPlan } from "../engine/inputs.js";
import type { Source } from "../engine/run.js";
import { type Edit, HEAD_BELOW_RANGE, type Sentence } from "../formats/sentence.js";
import { readMarks } from "../transform/read-marks.js";
import type { TaggedWords } from "../tree/tagged-tree.js";
import { type ConversionOptions, outputKind } from "./shared/conversion.js";
import { matchedEntry, type ParsedEntry, parsedEntries } from "./shared/parsed-entries.js";
import { treeEdits } from "./shared/restoring.js";

export interface OverwriteOptions extends ConversionOptions {
  /** The parser's lemmas, tags and features go in too, and DEPS is cleared. */
  tags?: boolean | undefined;
}

const TAG_FIELDS = { lemmas: "lemma", upos: "upos", xpos: "xpos", feats: "feats" } as const;

/** `parsed` is CoNLL-U. The plan is carried out on the original. */
export function planOverwrite(
  parsed: Source,
  options: OverwriteOptions,
): RewritingPlan<object, null> {
  const companion = parsedEntries(
    parsed,
    { format: "conllu", numbering: "from-1" },
    { needsWords: options.tags === true, lines: undefined },
  );
  return {
    task: {
      start: () => ({}),
      ignoresTrees: true,
      reads: { isPredicted: true, followsMarks: false },
      passThrough: true,
      companion,
      visit(sentence, _, { entry, position }) {
        const found = { entry: entry as ParsedEntry | undefined, position, file: companion.name };
        const { heads, labels, words } = matchedEntry(sentence, found);
        const negative = heads.indexOf(HEAD_BELOW_RANGE);
        if (negative > 0)
          refuse(
            "bad-head",
            `the new head of word ${negative} is negative`,
            "Give 0 for a root, and cut off any padding",
            { word: negative },
          );
        const edits = treeEdits(sentence, sentence.column("deprel"), { heads, relations: labels });
        edits.push(...spentMarks(sentence));
        return options.tags ? [...edits, ...tagEdits(sentence, words as TaggedWords)] : edits;
      },
    },
    output: outputKind(options),
    isAllOrNothing: true,
    finish: () => null,
  };
}

/** Marks in MISC speak of the tree that is replaced. */
function spentMarks(sentence: Sentence): Edit[] {
  if (!sentence.miscMayHoldMarks) return [];
  const misc = sentence.column("misc");
  readMarks(
    { heads: misc.map(() => 0), projective: true },
    misc.map(() => "_"),
    misc,
  );
  return misc.flatMap((text, word): Edit[] =>
    word > 0 && text !== sentence.cell(word, "misc") ? [{ word, field: "misc", text }] : [],
  );
}

function tagEdits(sentence: Sentence, words: TaggedWords): Edit[] {
  const edits: Edit[] = [];
  for (let word = 1; word <= sentence.size; word++) {
    for (const [column, field] of Object.entries(TAG_FIELDS))
      edits.push({ word, field, text: words[column as keyof TaggedWords][word] });
    edits.push({ word, field: "deps", text: "_" });
  }
  return edits.filter(({ word, field, text }) => sentence.cell(word, field) !== text);
}
