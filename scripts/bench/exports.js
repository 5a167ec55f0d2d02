// The same trees as other tools write them, for timing each format.
import { wordsOf } from "../lib/treebanks.js";

const FIELDS = "id text lemma upos xpos feats head deprel deps misc".split(" ");
const isNumeric = (field) => field === "id" || field === "head";
const typed = (cells, column) =>
  isNumeric(FIELDS[column]) ? Number(cells[column]) : cells[column];

/** One line a sentence, with an array for each column. */
export function parallelArrays(conllu) {
  const record = (words) =>
    Object.fromEntries(
      FIELDS.slice(1).map((field, at) => [
        field === "text" ? "tokens" : field,
        words.map((cells) => typed(cells, at + 1)),
      ]),
    );
  return wordsOf(conllu)
    .map((words) => `${JSON.stringify(record(words))}\n`)
    .join("");
}

/**
 * One array of sentences, each a list of word dictionaries. Like Stanza, it leaves out empty
 * fields.
 */
export function stanzaJson(conllu) {
  const word = (cells) =>
    Object.fromEntries(
      FIELDS.flatMap((field, at) => (cells[at] === "_" ? [] : [[field, typed(cells, at)]])),
    );
  return JSON.stringify(wordsOf(conllu).map((words) => words.map(word)));
}

/** A header, and a row for each word with the number of its sentence. */
export function csv(conllu) {
  const cell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = wordsOf(conllu).flatMap((words, index) =>
    words.map((cells) => [index + 1, ...cells.map(cell)].join()),
  );
  return `${["sent_id", ...FIELDS].join()}\n${rows.join("\n")}\n`;
}
