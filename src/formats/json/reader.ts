import { getManyValues, isMany, none } from "stream-chain/defs.js";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import type { Problem } from "../../base/errors.js";
import type { ByteQueue } from "../bytes/buffers.js";
import { binaryText, COMMA, QUOTE, SPACE } from "../bytes/bytes.js";
import {
  type JsonRecord,
  type JsonValue,
  type RecordContent,
  sentenceObject,
  wordList,
} from "./records.js";

const COLON = 0x3a;
const BACKSLASH = 0x5c;
const NO_ITEMS: never[] = [];
const SCALARS: Partial<Record<Token["name"], JsonValue["kind"]>> = {
  stringValue: "string",
  numberValue: "number",
  nullValue: "null",
  trueValue: "boolean",
  falseValue: "boolean",
};

interface OpenValue {
  value: JsonValue;
  /** Items so far, sentences included, and how many of them were removed. */
  seen: number;
  removed: number;
  /** Where the item before the current one ended. */
  lastEnd: number;
}

/**
 * Finds the sentences in JSON at any depth, and keeps no more than the one being read.
 * stream-json gives the tokens but not their offsets, so a cursor follows it through the bytes.
 */
export class JsonReader {
  /** Finished sentences, for the caller to take. */
  records: JsonRecord[] = [];
  /** The offset up to which the bytes belong to `records` or to no sentence. */
  settled = 0;
  /** A removal reaches this far, which may be into the next block. */
  removedUpTo = 0;
  /** A value has opened and closed on one line, so this is JSON Lines. */
  lineByLine = false;
  /** Whether any value held more than empty lists. */
  sawContent = false;
  line = 1;
  /** Where the queue's first byte is in the file. */
  offset = 0;

  readonly #queue: ByteQueue;
  #tokenize = JsonReader.#tokenizer();
  #open: OpenValue[] = [];
  #cursor = 0;
  /**
   * A sentence waits for the next token, since its removal may have to take the comma that follows.
   */
  #waiting: ((nextStart: number) => JsonRecord) | undefined;

  constructor(queue: ByteQueue) {
    this.#queue = queue;
  }

  static #tokenizer(): ReturnType<typeof jsonParser> {
    return jsonParser({ streamValues: false, jsonStreaming: true });
  }

  get isInsideValue(): boolean {
    return this.#open.length > 0;
  }

  /**
   * Reads the next bytes, which lie within one line; with none, ends the input. Gives the syntax
   * error, if any.
   */
  feed(bytes?: Uint8Array): Problem | undefined {
    let tokens: ReturnType<ReturnType<typeof jsonParser>>;
    try {
      tokens = bytes ? this.#tokenize(binaryText(bytes)) : this.#tokenize(none as never);
    } catch (error) {
      const detail = (error as Error).message.replace(/^parser( cannot parse input:| has|:) /i, "");
      return bytes ? notJson(detail) : notJson("it stops in the middle of a value");
    }
    if (isMany(tokens)) for (const token of getManyValues(tokens) as Token[]) this.#take(token);
    return undefined;
  }

  /** Forgets a broken line of JSON Lines, and goes on at this offset. */
  restartAt(offset: number): void {
    this.#tokenize = JsonReader.#tokenizer();
    this.#open = [];
    this.#waiting = undefined;
    this.#cursor = this.settled = offset;
  }

  #take(token: Token): void {
    const start = this.#advance(token.name === "keyValue" ? "string" : SCALARS[token.name]);
    const closes = token.name === "endObject" || token.name === "endArray";
    if (this.#waiting) {
      const record = this.#waiting(start);
      this.records.push(record);
      this.#waiting = undefined;
      this.settled = record.end;
    }
    const value = (kind: JsonValue["kind"], items: JsonValue[], keys: string[]): JsonValue => ({
      kind,
      start,
      end: this.#cursor,
      line: this.line,
      items,
      keys,
    });
    if (token.name === "keyValue") this.#open[this.#open.length - 1].value.keys.push(token.value);
    else if (token.name === "startObject" || token.name === "startArray") {
      this.#open.push({
        value: value(token.name === "startObject" ? "object" : "array", [], []),
        seen: 0,
        removed: 0,
        lastEnd: start,
      });
    } else if (closes) {
      const closed = (this.#open.pop() as OpenValue).value;
      closed.end = this.#cursor;
      this.#close(closed);
    } else {
      this.sawContent = true;
      this.#close(value(SCALARS[token.name] ?? "null", NO_ITEMS, NO_ITEMS));
    }
  }

  #close(value: JsonValue): void {
    const parent = this.#open.at(-1);
    const inObject = parent?.value.kind === "object";
    const heldSentences = value.start < this.settled;
    // A list in an object is read with that object, which may hold the sentence's id.
    const content = heldSentences
      ? undefined
      : (sentenceObject(value) ?? (inObject ? undefined : wordList(value)));
    if (content) this.#found(value, content, parent);
    if (!parent) {
      this.lineByLine ||= value.line === this.line;
      this.settled = value.end;
      return;
    }
    if (!content && !heldSentences) parent.value.items.push(value);
    else if (inObject) parent.value.keys.pop();
    parent.seen++;
    parent.lastEnd = value.end;
  }

  #found(value: JsonValue, content: RecordContent, parent: OpenValue | undefined): void {
    const { start, end, line } = value;
    if (parent?.value.kind !== "array") {
      const replacement = parent ? "null" : "";
      this.records.push({
        ...content,
        start,
        end,
        line,
        remove: () => ({ span: { start, end }, replacement }),
      });
      this.settled = end;
      return;
    }
    const { seen, lastEnd } = parent;
    this.#waiting = (nextStart) => ({
      ...content,
      start,
      end,
      line,
      // An item goes with the comma before it, or with the one after it if no item stays before.
      remove: () => {
        if (parent.removed++ < seen) return { span: { start: lastEnd, end } };
        this.removedUpTo = nextStart;
        return { span: { start, end: nextStart } };
      },
    });
  }

  /**
   * Moves the cursor over the next token, which stream-json has already found valid, and gives its
   * start.
   *
   *   {"head": 3, "deprel": "amod"}
   *             ^ ^start  ^cursor after
   *             cursor before
   */
  #advance(scalar: JsonValue["kind"] | undefined): number {
    const { bytes } = this.#queue;
    let at = this.#cursor - this.offset;
    while (bytes[at] <= SPACE || bytes[at] === COMMA || bytes[at] === COLON) at++;
    const start = at++;
    if (scalar === "string") {
      while (bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
      at++;
    } else if (scalar) {
      while (at < bytes.length && /[\w.+-]/.test(String.fromCharCode(bytes[at]))) at++;
    }
    this.#cursor = at + this.offset;
    return start + this.offset;
  }
}

export function notJson(detail: string): Problem {
  return {
    code: "bad-line",
    reason: `the JSON is broken: ${detail}`,
    remedy: "Mend it here, or export the file again",
  };
}
