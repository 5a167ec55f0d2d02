import type { InputOptions, Source } from "../engine/run.js";
import { type PlacedSentence, sentencesOf } from "../engine/sentences.js";
import type { Sentence } from "../formats/sentence.js";
import {
  comparisonFigure,
  differingWords,
  type Figure,
  liftFigure,
  type TREES,
} from "../render/figures/figure.js";
import type { Scheme } from "../transform/options.js";
import { readMarks } from "../transform/read-marks.js";
import { restore } from "../transform/restore.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import { baseRelation, type TaggedTree } from "../tree/tagged-tree.js";
import { alignedSentences } from "./shared/align.js";

/** Which sentences to draw. A sentence must meet every condition that is given. */
export interface Selection {
  ids: readonly string[] | undefined;
  /** First and last position of each range. */
  positions: readonly (readonly [number, number])[] | undefined;
  /** With `nonProjective`, a non-projective arc must have one of them. */
  relations: readonly string[] | undefined;
  nonProjective: boolean;
  different: boolean;
}

export interface FigureOptions extends InputOptions {
  scheme: Scheme;
  trees: (typeof TREES)[number];
}

/**
 * The chosen sentences of a file, or of a gold and a system file. Sentences with no tree are passed
 * over.
 */
export async function* figuresOf(
  [first, system]: Source[],
  selection: Selection,
  options: FigureOptions,
): AsyncGenerator<Figure> {
  const { ids, positions } = selection;
  const lastPosition = positions
    ? Math.max(...positions.map(([, last]) => last))
    : Number.POSITIVE_INFINITY;
  for await (const item of system
    ? alignedSentences(first, system, options, false)
    : sentencesOf(first, options, false)) {
    const [placed, other]: PlacedSentence[] = [item].flat();
    const { sentence, position } = placed;
    if (position > lastPosition) return;
    const isNamed =
      (!positions || positions.some(([from, to]) => from <= position && position <= to)) &&
      (!ids || ids.includes(placed.decode(() => sentence.id) ?? ""));
    if (!isNamed || !sentence.parsed || other?.sentence.parsed === false) continue;
    const tree = placed.decode(() => syntacticTree(sentence));
    const systemTree = other?.decode(() => syntacticTree(other.sentence));
    if (
      !isWanted(tree, selection) ||
      (selection.different && systemTree && differingWords(tree, systemTree).length === 0)
    )
      continue;
    const title = `Sentence ${position}${tree.id === undefined ? "" : ` (${tree.id})`}`;
    yield systemTree
      ? comparisonFigure(title, tree, systemTree)
      : liftFigure(title, tree, options.scheme, options.trees);
  }
}

/** A tree with lift marks is restored first. */
function syntacticTree(sentence: Sentence): TaggedTree {
  const tree = sentence.tree();
  const marked = readMarks(sentence, tree.relations, sentence.column("misc"));
  return { ...tree, heads: restore(marked), relations: marked.relations };
}

function isWanted({ heads, relations }: TaggedTree, selection: Selection): boolean {
  const words = selection.nonProjective ? nonProjectiveWords(heads) : [...heads.keys()].slice(1);
  return words.some(
    (word) =>
      selection.relations?.some(
        (wanted) => wanted === relations[word] || wanted === baseRelation(relations[word]),
      ) ?? true,
  );
}
