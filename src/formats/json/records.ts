import type { Problem } from "../../base/errors.js";
import type { Span } from "../bytes/bytes.js";
import { FIELDS, type Field } from "../sentence.js";
import { type Columns, columnsNamed } from "../table/dialect.js";

/** A JSON value by its place in the file. An object's members are its `items`, named by `keys`. */
export interface JsonValue extends Span {
  kind: "object" | "array" | "string" | "number" | "boolean" | "null";
  line: number;
  items: JsonValue[];
  keys: string[];
}

export type JsonToken = Partial<Record<Field, JsonValue>>;

/** A JSON value that is a sentence. */
export interface JsonRecord extends Span {
  line: number;
  tokens: JsonToken[];
  id?: JsonValue | undefined;
  text?: JsonValue | undefined;
  problem?: Problem | undefined;
  /**
   * What to take out of the file, and put in its place, so that it stays JSON without this
   * sentence.
   */
  remove(): { span: Span; replacement?: string };
}

export type RecordContent = Pick<JsonRecord, "tokens" | "id" | "text" | "problem">;

let known: { keys: string; columns: Columns } | undefined;

/** Neighbouring objects nearly always have the same keys. */
function columnsOf(object: JsonValue): Columns {
  const keys = object.keys.join("\n");
  if (known?.keys !== keys) known = { keys, columns: columnsNamed(object.keys) };
  return known.columns;
}

function tokenOf(object: JsonValue, pick: (member: JsonValue) => JsonValue | undefined): JsonToken {
  const columns = columnsOf(object);
  const token: JsonToken = {};
  for (const field of FIELDS)
    if (columns[field] >= 0) token[field] = pick(object.items[columns[field]]);
  return token;
}

function isWord(value: JsonValue): boolean {
  if (value.kind !== "object") return false;
  const { id, form, head } = columnsOf(value);
  if (head >= 0) return value.items[head].kind !== "array";
  const isNumbered = value.items[id]?.kind === "number" || value.items[id]?.kind === "array";
  return (
    isNumbered &&
    value.items[form]?.kind === "string" &&
    !value.items.some((item, at) => at !== id && item.items[0]?.kind === "object")
  );
}

/** Stanza's form: a list of word dictionaries. */
export function wordList(value: JsonValue): RecordContent | undefined {
  if (value.kind !== "array" || !value.items.some(isWord)) return undefined;
  if (value.items.every(isWord))
    return { tokens: value.items.map((word) => tokenOf(word, (member) => member)) };
  const reason = "a list of words holds something that is no word";
  return {
    tokens: [],
    problem: { code: "bad-line", reason, remedy: 'Give every word an "id" and a "text" or "head"' },
  };
}

/** An object with a list of word dictionaries, or with parallel arrays. */
export function sentenceObject(object: JsonValue): RecordContent | undefined {
  if (object.kind !== "object" || !object.items.some((item) => item.kind === "array"))
    return undefined;
  const member = (...keys: string[]): JsonValue | undefined =>
    keys
      .map((key) => object.items[object.keys.indexOf(key)])
      .find((value) => value && value.kind !== "array" && value.kind !== "null");
  const lists = ["words", "tokens", "sentence"].map(
    (key) => object.items[object.keys.indexOf(key)],
  );
  const content =
    lists.map((list) => list && wordList(list)).find(Boolean) ??
    parallelArrays(object) ??
    object.items.map(wordList).find(Boolean);
  return (
    content && {
      ...content,
      id: member("sent_id", "sentence_id", "idx", "id"),
      text: member("text"),
    }
  );
}

function parallelArrays(object: JsonValue): RecordContent | undefined {
  const arrays: JsonValue = { ...object, items: [], keys: [] };
  for (const [at, item] of object.items.entries()) {
    if (item.kind !== "array") continue;
    arrays.items.push(item);
    arrays.keys.push(object.keys[at]);
  }
  const columns = columnsOf(arrays);
  const leader = columns.head >= 0 ? columns.head : columns.form;
  const length = arrays.items[leader]?.items.length;
  if (
    !length ||
    arrays.items[leader].items[0].kind === "array" ||
    arrays.items[leader].items[0].kind === "object"
  )
    return undefined;
  const uneven = [columns.form, columns.deprel].find(
    (at) => at >= 0 && arrays.items[at].items.length !== length,
  );
  if (uneven === undefined) {
    return {
      tokens: Array.from({ length }, (_, index) => tokenOf(arrays, (array) => array.items[index])),
    };
  }
  const reason =
    `"${arrays.keys[leader]}" has ${length} entries but ` +
    `"${arrays.keys[uneven]}" has ` +
    `${arrays.items[uneven].items.length}`;
  return {
    tokens: [],
    problem: { code: "bad-line", reason, remedy: "Give each array one entry a word" },
  };
}
