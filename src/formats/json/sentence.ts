import { InputError } from "../../base/errors.js";
import { MAX_WORDS, TOO_MANY_WORDS } from "../../tree/heads.js";
import { NO_BYTES, type Patch, type Span } from "../bytes/bytes.js";
import { type Codec, refuseEncoding } from "../bytes/codec.js";
import {
  type ConlluLine,
  type Edit,
  FIELDS,
  type Field,
  headIsNoNumber,
  idOutOfSequence,
  NO_MISC_CELL,
  NO_WORDS,
  Sentence,
} from "../sentence.js";
import type { JsonRecord, JsonToken, JsonValue } from "./records.js";

/** The UD data sets on Hugging Face store UPOS as an index into this list. */
const UPOS_CLASSES =
  "NOUN PUNCT ADP NUM SYM SCONJ ADJ PART DET CCONJ PROPN PRON X _ ADV INTJ VERB AUX".split(" ");

/**
 * A sentence in JSON. `offset` is where `bytes` starts in the file, which is what the record's
 * spans count from.
 */
export class JsonSentence extends Sentence {
  readonly #words: JsonToken[] = [{}];

  constructor(
    readonly record: JsonRecord,
    readonly bytes: Uint8Array,
    readonly offset: number,
    readonly firstLine: number,
    readonly codec: Codec,
  ) {
    super();
    this.start = record.start - offset;
    this.end = record.end - offset;
    this.mayHoldMarks = this.miscMayHoldMarks = true;
    this.problem = record.problem;
    if (!this.problem) this.#readWords();
    if (this.size === 0) this.problem ??= NO_WORDS;
    this.checkTree();
  }

  get id(): string | undefined {
    return this.record.id && this.#text(this.record.id);
  }

  lineOf(word: number): number {
    const token = this.#words[word];
    return (token?.head ?? token?.form ?? this.record).line - this.firstLine + 1;
  }

  cell(word: number, field: Field): string {
    return this.#cell(this.#words[word], field);
  }

  conlluLines(): ConlluLine[] {
    const { tokens, text } = this.record;
    const lines: ConlluLine[] = [];
    if (this.id) lines.push(`# sent_id = ${this.id}`);
    if (text) lines.push(`# text = ${this.#text(text)}`);
    let word = 1;
    for (const token of tokens) {
      const cells = FIELDS.map((field) => this.#cell(token, field));
      if (token === this.#words[word]) lines.push({ word, cells: cells.with(0, String(word++)) });
      // Without an ID of its own, a multiword token or empty node cannot be placed.
      else if (token.id) lines.push({ word: undefined, cells });
    }
    return lines;
  }

  patch({ word, field, text }: Edit): Patch {
    const value = this.#words[word][field];
    if (!value) throw new InputError({ ...NO_MISC_CELL, word });
    const span = this.#local(value);
    const old = this.bytes.subarray(span.start, span.end);
    const wasNull = value.kind === "null" || this.#text(value) === "None";
    if (field === "misc" && (wasNull || this.#text(value).startsWith("{")))
      throw new InputError({ ...NO_MISC_CELL, word });
    // A head keeps whatever stands around its digits, such as quotes or ".0".
    let stored =
      field === "head"
        ? this.#raw(value).replace(/0*(\d+)/, (all, digits) => all.slice(0, -digits.length) + text)
        : JSON.stringify(text);
    if (old.every((byte) => byte < 0x80)) {
      stored = stored.replace(
        /[^ -~]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
    }
    return { ...span, bytes: this.codec.encode(stored) };
  }

  removal(): Patch {
    const { span, replacement } = this.record.remove();
    const { start, end } = this.#local(span);
    return { start, end, bytes: replacement ? this.codec.encode(replacement) : NO_BYTES };
  }

  #readWords(): void {
    const { tokens } = this.record;
    const isParsed = tokens.some((token) => this.#cell(token, "head") !== "_");
    for (const token of tokens) {
      const [id, head] = [this.#cell(token, "id"), this.#cell(token, "head")];
      // Parallel arrays list multiword tokens and empty nodes too, with no ID and the head None.
      const isOtherToken = token.id
        ? /^\d+[-.]\d+$/.test(id)
        : isParsed && head === "_" && this.#text(token.head) !== "_";
      if (isOtherToken) continue;
      const word = this.#words.push(token) - 1;
      const number = /^\d+$/.test(head) ? Number(head) : -1;
      this.heads.push(number);
      if (word > MAX_WORDS) this.problem ??= TOO_MANY_WORDS;
      if (token.id && id !== String(word)) this.problem ??= { ...idOutOfSequence(id, word), word };
      if (head === "_") this.parsed = false;
      else if (number < 0) this.problem ??= headIsNoNumber(word, head);
      else if (!token.deprel) {
        this.problem ??= {
          code: "bad-line",
          word,
          reason: `word ${word} has a head but no deprel`,
          remedy: "Add its relation",
        };
      }
    }
  }

  #cell(token: JsonToken, field: Field): string {
    const value = token[field];
    const text = this.#text(value);
    if (field === "form" || field === "lemma") return text || "_";
    if (field === "deprel" && value?.kind === "string") return text;
    if ((field === "id" || field === "head") && /^\s*\d+(?:\.0)?\s*$/.test(text))
      return String(Number(text));
    if (field === "upos" && value?.kind === "number") return UPOS_CLASSES[Number(text)] ?? text;
    // The same data sets hold Python's way of printing dictionaries and lists.
    if (text.startsWith("{"))
      return (
        Array.from(
          text.matchAll(/['"]([^'"]+)['"]: ?['"]([^'"]*)['"]/g),
          (m) => `${m[1]}=${m[2]}`,
        ).join("|") || "_"
      );
    if (field === "deps" && text.startsWith("[")) {
      return (
        Array.from(
          text.matchAll(/\('([^']+)', (?:(\d+)|\((\d+), '\.', (\d+)\))\)/g),
          (m) => `${m[2] ?? `${m[3]}.${m[4]}`}:${m[1]}`,
        ).join("|") || "_"
      );
    }
    return text === "" || text === "None" ? "_" : text;
  }

  #text(value: JsonValue | undefined): string {
    if (!value || value.kind === "null") return "";
    if (value.kind === "array") return value.items.map((item) => this.#text(item)).join("-");
    const raw = this.#raw(value);
    return value.kind === "string" ? JSON.parse(raw) : raw;
  }

  #raw(value: JsonValue): string {
    const { start, end } = this.#local(value);
    return (
      this.codec.tryDecode(this.bytes, start, end) ??
      refuseEncoding(value.line - this.firstLine + 1)
    );
  }

  #local({ start, end }: Span): Span {
    return { start: start - this.offset, end: end - this.offset };
  }
}
