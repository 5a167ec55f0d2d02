/**
 * Finds the tree in a grid whose layout is not known. HEAD is the column whose numbers make trees,
 * and DEPREL the one that looks like labels.
 */

import { refuse } from "../../base/errors.js";
import { ROOT_LABEL } from "../../tree/mend.js";
import type { Columns } from "../columns.js";
import { describeColumns } from "../columns.js";
import type { Numbering } from "../numbering.js";
import { readHead } from "../numbering.js";
import type { Field } from "../sentence.js";
import { otherTokenId, wordIdOf } from "../token-ids.js";
import type { Grid, TreeReading } from "./grid.js";
import { cellsOf, isNumber, readTrees, sentencesIn, shareOf } from "./grid.js";
import { makesTrees } from "./numbering.js";

/**
 * Frequent relations of Universal Dependencies, Stanford, spaCy, the CoNLL tasks, Prague, TIGER and
 * LTP.
 */
const RELATIONS = new Set(
  `root acl advcl advmod amod appos aux case cc ccomp compound conj cop csubj dep det expl fixed \
flat iobj mark
  nmod nsubj nummod obj obl parataxis punct xcomp dobj pobj prep poss nn auxpass nsubjpass attr \
relcl npadvmod neg
  sbj pmod vmod vc p coord prd adv loc tmp oprd pred sb atr auxp auxk auxx auxc pnom nk mo oa oc \
da cj
  sbv vob att hed wp coo pob rad cmp`.split(/\s+/),
);
export const UPOS_TAGS = new Set(
  "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" "),
);

/** Fewer words than this make a tree too easily. */
const FEWEST_WORDS = 3;
/** From this many trees on, a label that only roots have is evidence. */
const FEWEST_ROOTS = 3;
const MOST = 0.8;
const FEW = 0.1;

/** The share of the cells that are well-known relations. Tags such as DET and AUX do not count. */
export function relationShare(cells: readonly string[]): number {
  if (holdsUpos(cells)) return 0;
  return shareOf(cells, (cell) => RELATIONS.has(cell.toLowerCase().split(/[:|%_]/)[0]));
}

/** Whether the cells hold a root's label, or more than a few well-known relations. */
export function showsLabels(cells: readonly string[]): boolean {
  return cells.some((cell) => ROOT_LABEL.test(cell)) || relationShare(cells) > FEW;
}

/** The column that plainly holds the labels while `deprel` plainly does not; else -1. */
export function rivalLabels(grid: Grid, deprel: number): number {
  if (deprel < 0 || showsLabels(cellsOf(grid, deprel))) return -1;
  return (grid.rows[0] ?? []).findIndex((_, column) => {
    const cells = cellsOf(grid, column);
    return relationShare(cells) > 0.5 && cells.some((cell) => ROOT_LABEL.test(cell));
  });
}

export function holdsUpos(cells: readonly string[]): boolean {
  return shareOf(cells, (cell) => UPOS_TAGS.has(cell)) > MOST;
}

/** The ID column that is known, or else the first free one that counts the words; else -1. */
export function idColumnOf(grid: Grid, columns: Columns): number {
  if (columns.id >= 0) return columns.id;
  return freeColumns(grid, columns).find((column) => looksLikeIds(cellsOf(grid, column))) ?? -1;
}

/** Whether the cells count 1, 2, 3… or 0, 1, 2…, and start again only from there. */
export function looksLikeIds(cells: readonly string[]): boolean {
  const ids = cells.filter((cell) => !otherTokenId(cell, "")).map(wordIdOf);
  const steps = ids.filter((id, at) => at > 0 && id === (ids[at - 1] as number) + 1).length;
  const restarts = ids.filter((id) => id === ids[0]).length;
  return (
    (ids[0] === 0 || ids[0] === 1) &&
    steps >= restarts - 1 &&
    steps > 0 &&
    steps + restarts === ids.length
  );
}

function freeColumns({ rows }: Grid, columns: Columns): number[] {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: width }, (_, column) => column).filter(
    (column) => !Object.values(columns).includes(column),
  );
}

/** An ID or the number of a sentence makes trees too, of a kind that no language has. */
function isTrivial(grid: Grid, columns: Columns): boolean {
  const heads = sentencesIn({ ...grid, isWhole: true }, columns).map((rows) =>
    rows.map((row) => Number(row[columns.head])),
  );
  return [0, 1].some((step) =>
    heads.every((sentence) =>
      sentence.every((head, at) => at === 0 || head === sentence[at - 1] + step),
    ),
  );
}

/**
 * Whether the roots have a label of their own. Roots are known by the heads that they share, or by
 * being their own.
 */
function marksRoots(
  grid: Grid,
  { columns, numbering, ids, trees }: TreeReading,
  column: number,
): boolean {
  const [ofRoots, ofOthers] = [new Set<string>(), new Set<string>()];
  for (const rows of sentencesIn(grid, columns, ids.runOn)) {
    const skipped = ids.runOn ? (wordIdOf(rows[0][columns.id]) as number) - ids.first : 0;
    for (const [at, row] of rows.slice(Number(numbering.hasRootRow === true)).entries())
      (readHead(numbering, Number(row[columns.head]), at + 1, skipped) === 0
        ? ofRoots
        : ofOthers
      ).add(row[column]);
  }
  return (
    trees >= FEWEST_ROOTS &&
    ofRoots.size === 1 &&
    ![...ofRoots].some((label) => ofOthers.has(label)) &&
    ofOthers.size > 1
  );
}

/** Names the columns that are plainly forms, lemmas, tags or features. */
export function guessWordColumns(grid: Grid, columns: Columns): void {
  const forms = (): string[] => cellsOf(grid, columns.form).map((form) => form.toLowerCase());
  const tests: [Field, (cells: string[]) => boolean][] = [
    ["upos", holdsUpos],
    [
      "feats",
      (cells) =>
        shareOf(cells, (cell) => /^[A-Z][\w[\]]*=/.test(cell) && !cell.includes("SpaceAfter")) >
        MOST,
    ],
    ["form", (cells) => shareOf(cells, (cell) => !isNumber(cell)) > 0.5 && new Set(cells).size > 1],
    [
      "lemma",
      (cells) =>
        forms().filter((form, at) => form[0] === cells[at][0]?.toLowerCase()).length >
        cells.length / 2,
    ],
    [
      "xpos",
      (cells) =>
        !grid.names && shareOf(cells, (cell) => !/\p{Ll}{4}|^\d+$|^O$|^[BI]-/u.test(cell)) > MOST,
    ],
  ];
  for (const [field, test] of tests) {
    if (columns[field] < 0)
      columns[field] =
        freeColumns(grid, columns).find((column) => test(cellsOf(grid, column))) ?? -1;
  }
}

/** A reading, and whether the evidence is enough to go by it without asking. */
export interface Guess extends TreeReading {
  doubt: string | undefined;
}

/** Fills in HEAD and DEPREL where `known` has -1. Undefined if no column makes trees. */
export function guessTree(
  grid: Grid,
  known: Columns,
  offered: readonly Numbering[],
): Guess | undefined {
  const numeric = freeColumns(grid, known).filter(
    (column) => shareOf(cellsOf(grid, column), isNumber) > MOST,
  );
  const candidates =
    known.head >= 0 ? [known.head] : numeric.filter((head) => !isTrivial(grid, { ...known, head }));
  const texts = freeColumns(grid, known).filter(
    (column) => shareOf(cellsOf(grid, column), (cell) => !isNumber(cell)) > MOST,
  );
  const familiar = texts.filter((column) => relationShare(cellsOf(grid, column)) > 0.5);
  const labelsFor = (head: number): number[] => {
    if (known.deprel >= 0) return [known.deprel];
    if (familiar.length > 0) return familiar;
    const reading = readTrees(grid, { ...known, head }, offered);
    return texts.filter((column) => marksRoots(grid, reading, column));
  };
  const readings = candidates
    .map((head) => {
      const labels = labelsFor(head);
      // With nothing to go by, the suggestion is the usual place, right after HEAD.
      const deprel =
        labels.find((column) => column > head) ??
        labels[0] ??
        texts.find((column) => column > head) ??
        texts.at(-1) ??
        -1;
      return { ...readTrees(grid, { ...known, head, deprel }, offered), labels: labels.length };
    })
    .filter((reading) => known.head >= 0 || makesTrees(reading));
  if (readings.length === 0) return undefined;
  const [{ labels, ...reading }] = readings;
  guessWordColumns(grid, reading.columns);
  const doubts = [
    readings.length > 1 && "more than one column makes trees",
    known.head < 0 && grid.rows.length < FEWEST_WORDS && "there are too few words to tell",
    labels !== 1 &&
      (labels === 0
        ? "no column is plainly one of labels"
        : "more than one column looks like labels"),
  ];
  return { ...reading, doubt: doubts.find((doubt) => doubt !== false) };
}

/** The note for a sure guess. A doubtful one is refused, with the value of --columns to try. */
export function acceptGuess({ columns, doubt }: Guess, names: Grid["names"], line: number): string {
  const option = `--columns ${describeColumns(columns, names)}`;
  if (doubt)
    refuse(
      "bad-format",
      `the layout is not a known one, and ${doubt}`,
      `Say where the fields are. Try ${option}`,
      { line },
    );
  return guessNote(columns, names);
}

export function guessNote(columns: Columns, names: Grid["names"]): string {
  const option = `--columns ${describeColumns(columns, names)}`;
  return `the layout is not a known one. It is read as ${option}`;
}

/** Whether cells named "deps" are plain labels, as spaCy has them, and no enhanced dependencies. */
export function holdsLabels(cells: readonly string[]): boolean {
  return shareOf(cells, (cell) => !/^[\d[(]/.test(cell)) > MOST;
}
