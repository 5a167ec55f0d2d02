import type { InputOptions, Source } from "../engine/run.js";
import {
  comparisonFigure,
  differingWords,
  type Figure,
  liftFigure,
  type TREES,
} from "../render/figures/figure.js";
import type { Scheme } from "../transform/options.js";
import { liftedWords } from "../tree/lift.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import { baseRelation, type TaggedTree } from "../tree/tagged-tree.js";
import { alignedSentences } from "./shared/align.js";
import { restoredTreeOf } from "./shared/marked-trees.js";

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
 * The chosen sentences of one input, or of several that are compared. The last two are those whose
 * differences are marked. Sentences with no tree are passed over.
 */
export async function* figuresOf(
  inputs: readonly { role: string; source: Source }[],
  selection: Selection,
  options: FigureOptions,
): AsyncGenerator<Figure> {
  const { ids, positions } = selection;
  const told = new Set<Source>();
  const lastPosition = positions
    ? Math.max(...positions.map(([, last]) => last))
    : Number.POSITIVE_INFINITY;
  for await (const all of alignedSentences(
    inputs.map(({ source }) => source),
    options,
    false,
  )) {
    const [placed] = all;
    const { sentence, position } = placed;
    if (position > lastPosition) return;
    const isNamed =
      (!positions || positions.some(([from, to]) => from <= position && position <= to)) &&
      (!ids || ids.includes(placed.decode(() => sentence.id) ?? ""));
    if (!isNamed || !all.every((one) => one.sentence.parsed)) continue;
    const trees = all.map((one) =>
      one.decode(() => ({ ...one.sentence.tree(), ...restoredTreeOf(one.sentence) })),
    );
    const [tree, compared] = [trees[0], trees.slice(-2)];
    if (
      !isWanted(tree, selection) ||
      (selection.different && differingWords(compared[0], compared[1]).length === 0)
    )
      continue;
    for (const [index, one] of all.entries()) {
      const { source } = inputs[index];
      if (told.has(source) || liftedWords(one.sentence.heads, trees[index].heads).length === 0)
        continue;
      told.add(source);
      const message = one.sentence.problem
        ? "a cycle or a head out of range is drawn mended"
        : "it holds lift marks, so its trees are restored before they are drawn";
      options.onWarning?.({ file: source.name, message, level: "note" });
    }
    const title = `Sentence ${position}${tree.id === undefined ? "" : ` (${tree.id})`}`;
    yield trees.length > 1
      ? comparisonFigure(
          title,
          tree,
          trees.map((one, index) => [inputs[index].role, one]),
        )
      : liftFigure(title, tree, options.scheme, options.trees);
  }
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
