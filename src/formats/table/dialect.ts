import { FIELDS, type Field } from "../sentence.js";

export const TABLE_NAMES = ["conllu", "conllx", "conll2009", "conll2009-predicted", "csv"] as const;

/**
 * Each field's column, from 0; -1 where the file has none. `sentence` is a column of sentence ids.
 */
export type Columns = Record<Field | "sentence", number>;

/**
 * How a file with one word a row is laid out. Plain data, so that a thread can read any block of
 * the file.
 */
export interface Dialect {
  /** Ten tab-separated columns in CoNLL-U's order, which the skimmer can read. */
  isConllu: boolean;
  /** A space stands for any run of spaces. */
  delimiter: string;
  /** Rows go through csv-parse, since a quoted cell may hide a delimiter or a line end. */
  csv: boolean;
  /** From a spreadsheet: cells may be quoted, empty, or missing at the end of a row. */
  spreadsheet: boolean;
  columns: Columns;
  /** Cells in a word's row. */
  width: number;
  /** The `global.columns` of CoNLL-U Plus. */
  declaration: string | undefined;
  /** Columns that have no place in CoNLL-U. */
  extraColumns: string[];
  /** Bytes of title and header before the first sentence. */
  preamble: number;
  /** A choice that the user may want to make otherwise. */
  note: string | undefined;
}

const ALIASES: Record<keyof Columns, string[]> = {
  id: ["id", "tokenid", "wordid", "index", "position"],
  form: ["form", "forms", "word", "words", "token", "tokens", "text", "wordform"],
  lemma: ["lemma", "lemmas"],
  upos: ["upos", "upostag", "upostags", "cpostag", "cpos", "pos", "postags"],
  xpos: ["xpos", "xpostag", "xpostags", "postag", "tag"],
  feats: ["feats", "feat", "features", "morph"],
  head: ["head", "heads", "headid", "governor", "parent"],
  deprel: ["deprel", "deprels", "dep", "relation", "rel", "label", "labels"],
  deps: ["deps", "edeps"],
  misc: ["misc"],
  sentence: ["sentid", "sentenceid", "sentence", "sent"],
};

/** Finds the fields among the names of a header row or the keys of a JSON record. */
export function columnsNamed(names: readonly string[]): Columns {
  const plain = names.map((name) => name.toLowerCase().replace(/[^a-z0-9:]/g, ""));
  const find = (aliases: string[]): number =>
    aliases.map((alias) => plain.indexOf(alias)).find((at) => at >= 0) ?? -1;
  return Object.fromEntries(
    Object.entries(ALIASES).map(([field, aliases]) => [field, find(aliases)]),
  ) as Columns;
}

/** The column names of the formats that have no header. */
export const LAYOUTS = {
  conllu: FIELDS as readonly string[],
  conllx: "ID FORM LEMMA CPOSTAG POSTAG FEATS HEAD DEPREL PHEAD PDEPREL".split(" "),
  conll2009:
    "ID FORM LEMMA PLEMMA POS PPOS FEAT PFEAT HEAD PHEAD DEPREL PDEPREL FILLPRED PRED".split(" "),
  // The predicted columns take the fields' names.
  "conll2009-predicted":
    "ID FORM GLEMMA LEMMA GPOS POS GFEAT FEAT GHEAD HEAD GDEPREL DEPREL FILLPRED PRED".split(" "),
};

/** The columns that a `# global.columns` line declares; undefined for any other line. */
export function declaredColumns(line: string): string | undefined {
  return /^#\s*global\.columns\s*=(.*)/.exec(line)?.[1].trim();
}
