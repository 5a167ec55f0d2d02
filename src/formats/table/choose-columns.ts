/** Which column of a table holds which field. */

import { quote, refuse } from "../../base/errors.js";
import type { ColumnName, ColumnRequest, Columns } from "../columns.js";
import { assignColumn, columnsNamed, meaningOf } from "../columns.js";
import type { Grid, TreeReading } from "../evidence/grid.js";
import { cellsOf, isNumber, readTrees, shareOf } from "../evidence/grid.js";
import {
  acceptGuess,
  guessNote,
  guessTree,
  guessWordColumns,
  holdsLabels,
  holdsUpos,
  idColumnOf,
  looksLikeIds,
  relationShare,
  rivalLabels,
} from "../evidence/guess.js";
import { makesTrees } from "../evidence/numbering.js";
import type { FormatRequest } from "../format.js";
import { FIELDS } from "../sentence.js";
import { isMissing, otherTokenId, wordIdOf } from "../token-ids.js";
import { LAYOUTS } from "./dialect.js";

export interface Choice extends TreeReading {
  /** One for each cell of a word's row. */
  names: string[];
  note: string | undefined;
}

type LayoutName = keyof typeof LAYOUTS;

/** The layouts that rows of some width may have, the likeliest first. */
function layoutsOfWidth(width: number, isPredicted: boolean): LayoutName[] {
  const of2009: LayoutName[] = isPredicted
    ? ["conll2009-predicted", "conll2009"]
    : ["conll2009", "conll2009-predicted"];
  if (width >= 12) return ["conllu", "conll2008", ...of2009];
  if (width >= 10) return ["conllu", "conll2008"];
  return width >= 8 ? ["conllu"] : width === 7 ? ["corenlp"] : width === 4 ? ["malttab"] : [];
}

/**
 * A form with a space widens an aligned row, and a lost tab narrows a row; the typical row is
 * neither.
 */
function typicalWidth({ rows }: Grid, delimiter: string): number {
  const numbered = rows.filter((row) => wordIdOf(row[0]) !== undefined);
  const widths = (numbered.length > 0 ? numbered : rows)
    .map(({ length }) => length)
    .sort((a, b) => a - b);
  return widths[(widths.length - (delimiter === " " ? 1 : 0)) >> 1] ?? 0;
}

const holdsNumbers = (grid: Grid, column: number): boolean =>
  shareOf(cellsOf(grid, column), isNumber) > 0.5;
const isBlank = (grid: Grid, column: number): boolean => cellsOf(grid, column).every(isMissing);

/** Undefined if nothing in the grid is a tree. `line` is for a refusal. */
export function chooseColumns(
  grid: Grid,
  delimiter: string,
  request: FormatRequest,
  line: number,
): Choice | undefined {
  const width = grid.names?.length ?? typicalWidth(grid, delimiter);
  const namesOf = (layout: readonly string[]): string[] =>
    Array.from({ length: width }, (_, column) => layout[column] ?? `column ${column + 1}`);
  const choose = (names: string[], columns = columnsNamed(names)): Choice => ({
    ...readTrees(grid, columns, request.numberings),
    names,
    note: undefined,
  });
  const named = grid.names ? headerColumns(grid) : undefined;
  const rival = named && !request.columns?.deprel ? rivalLabels(grid, named.deprel) : -1;
  if (named && rival >= 0) assignColumn(named, "deprel", rival);
  const ofWidth = (): Choice[] =>
    layoutsOfWidth(width, request.isPredicted).map((name) => choose(namesOf(LAYOUTS[name])));
  // A known layout supplies the columns that --columns leaves out, if it has the tree in the same
  // place.
  const agrees = (known: Choice): boolean =>
    (["head", "deprel"] as const).every(
      (field) =>
        Number(request.columns?.[field] ?? known.columns[field] + 1) === known.columns[field] + 1,
    ) &&
    width >= FIELDS.length &&
    makesTrees(known) &&
    fitsLayout(grid, known.columns, width);
  if (request.columns || (!named && Object.hasOwn(LAYOUTS, request.name))) {
    const layout = (
      request.name === "conll2009" && request.isPredicted
        ? ["conll2009-predicted", "conll2009"]
        : [request.name]
    ) as LayoutName[];
    const filled =
      layout.find((name) => !isBlank(grid, LAYOUTS[name]?.indexOf("HEAD"))) ??
      layout[layout.length - 1];
    const names = namesOf(grid.names ?? LAYOUTS[filled] ?? ofWidth().find(agrees)?.names ?? []);
    const columns = requestedColumns(
      grid,
      named ?? columnsNamed(names),
      request.columns ?? {},
      width,
      line,
    );
    return columns.head >= 0 && columns.deprel >= 0
      ? choose(names, columns)
      : guessed(grid, columns, names, request, line);
  }

  const known = named ? [choose([...(grid.names ?? [])], named)] : ofWidth();
  // Labels may be coded as numbers, if the header leaves no doubt.
  const hasLabels = (choice: Choice): boolean =>
    !holdsNumbers(grid, choice.columns.deprel) ||
    (grid.names?.[choice.columns.deprel].toLowerCase() === "deprel" && makesTrees(choice));
  const usable = known.filter(
    (choice) =>
      choice.columns.head >= 0 &&
      choice.columns.deprel >= 0 &&
      hasLabels(choice) &&
      (named || fitsLayout(grid, choice.columns, width)),
  );
  // Where the names or the ten columns of CoNLL-U say which is HEAD, numbers that make no tree are
  // errors in the file.
  const isPlain = named !== undefined || width === FIELDS.length;
  const found =
    usable.find(makesTrees) ??
    usable.find(({ columns }) => isPlain && holdsNumbers(grid, columns.head));
  if (found && !named) return refined(grid, found, usable, request);
  if (found) return rival < 0 ? found : { ...found, note: guessNote(found.columns, grid.names) };

  const open = named ? { ...named } : columnsNamed([]);
  open.head = -1;
  if (open.deprel >= 0 && holdsNumbers(grid, open.deprel)) open.deprel = -1;
  const guess = guessed(grid, open, namesOf(grid.names ?? []), request, line);
  // A file that is not parsed yet has no tree to find, and a damaged one gets its errors line by
  // line.
  const isOpen = ({ columns }: Choice): boolean =>
    (named !== undefined || width >= LAYOUTS.corenlp.length) && isBlank(grid, columns.head);
  const fallback =
    usable.find(({ columns }) => holdsNumbers(grid, columns.head)) ??
    usable.find(isOpen) ??
    (isPlain && !named ? known[0] : undefined);
  if (!guess && !fallback && named && (named.head >= 0 || named.deprel >= 0)) {
    const reason =
      named.head < 0 || named.deprel < 0
        ? `the file has no ${named.head < 0 ? "HEAD" : "DEPREL"} column`
        : "the HEAD column holds no numbers";
    refuse(
      "bad-format",
      reason,
      "Add the number of each word's head and its relation, or say where they are with --columns",
      { line },
    );
  }
  return guess ?? fallback;
}

/** spaCy calls its labels "deps", and a data frame has no name for its index. */
function headerColumns(grid: Grid): Columns {
  const names = grid.names ?? [];
  const columns = columnsNamed(names);
  if (columns.deprel < 0 && columns.deps >= 0 && holdsLabels(cellsOf(grid, columns.deps)))
    assignColumn(columns, "deprel", columns.deps);
  // A frame may have the head's form under "head", and its number under "head_i".
  const numbered = names.findIndex(
    (name, column) => meaningOf(name)?.field === "head" && holdsNumbers(grid, column),
  );
  if (numbered >= 0 && !holdsNumbers(grid, columns.head) && !isBlank(grid, columns.head))
    columns.head = numbered;
  if (/^dependent$/i.test(names[columns.id] ?? "") && !holdsNumbers(grid, columns.id))
    columns.id = -1;
  if (columns.id < 0)
    columns.id = names.findIndex(
      (name, column) => !meaningOf(name) && looksLikeIds(cellsOf(grid, column)),
    );
  return columns;
}

/** Whether the ID and DEPREL columns of a known layout are what it says. */
function fitsLayout(grid: Grid, { id, form, xpos, head, deprel }: Columns, width: number): boolean {
  const firstCells = cellsOf(grid, 0);
  if (
    id === 0
      ? shareOf(firstCells, (cell) => wordIdOf(cell) !== undefined || !!otherTokenId(cell, "")) <=
        0.5
      : looksLikeIds(firstCells)
  )
    return false;
  if (isBlank(grid, head)) return true;
  if (width === FIELDS.length) return rivalLabels(grid, deprel) < 0;
  if (id < 0 && [form, deprel].some((column) => holdsUpos(cellsOf(grid, column)))) return false;
  // There are more kinds of word than of tag.
  const kinds = (column: number): number => new Set(cellsOf(grid, column)).size;
  if (id < 0 && xpos >= 0 && kinds(xpos) > 2 * kinds(form)) return false;
  const shares = Array.from({ length: width }, (_, column) => relationShare(cellsOf(grid, column)));
  return shares[deprel] > 0.1 || Math.max(...shares) <= 0.5;
}

/** Tells CoNLL-X from CoNLL-U, and notes a CoNLL-2009 file that could be read two ways. */
function refined(
  grid: Grid,
  found: Choice,
  usable: readonly Choice[],
  { isPredicted }: FormatRequest,
): Choice {
  const { names, columns } = found;
  if (
    names.length === FIELDS.length &&
    columns.deps >= 0 &&
    cellsOf(grid, columns.deps).some(isNumber)
  )
    return { ...found, names: LAYOUTS.conllx, columns: columnsNamed(LAYOUTS.conllx) };
  if (!names.includes("FILLPRED") && !names.includes("PLEMMA") && !names.includes("GLEMMA"))
    return found;
  const hasTwo = usable.some((other) => other.columns.head !== columns.head && makesTrees(other));
  const note = isPredicted
    ? "HEAD and PHEAD are both filled; reading the predicted columns"
    : "HEAD and PHEAD are both filled; reading the gold columns. For the others, " +
      "add --format conll2009-predicted";
  return { ...found, note: hasTwo ? note : undefined };
}

function guessed(
  grid: Grid,
  known: Columns,
  names: string[],
  request: FormatRequest,
  line: number,
): Choice | undefined {
  const guess = guessTree(grid, { ...known, id: idColumnOf(grid, known) }, request.numberings);
  return guess && { ...guess, names, note: acceptGuess(guess, grid.names, line) };
}

function requestedColumns(
  grid: Grid,
  known: Columns,
  request: ColumnRequest,
  width: number,
  line: number,
): Columns {
  const columns = { ...known };
  for (const [field, place] of Object.entries(request) as [ColumnName, string][]) {
    const column = grid.names?.includes(place)
      ? grid.names.indexOf(place)
      : /^\d+$/.test(place)
        ? Number(place) - 1
        : -1;
    if (column < 0 || column >= width) {
      const has = grid.names
        ? `the columns ${grid.names.map(quote).join(", ")}`
        : `${width} columns and no header`;
      refuse(
        "bad-format",
        `--columns names ${quote(place)} for ${field}, but the file has ${has}`,
        "Name one of those, or give its number from 1",
        { line },
      );
    }
    assignColumn(columns, field, column);
  }
  if (grid.names || Object.keys(request).length === 0) return columns;
  columns.id = idColumnOf(grid, columns);
  if (columns.head >= 0 && columns.deprel >= 0) guessWordColumns(grid, columns);
  return columns;
}
