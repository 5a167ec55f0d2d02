import { InputError, refuse } from "../../base/errors.js";
import type { Block } from "../block.js";
import { ByteQueue } from "../bytes/buffers.js";
import { bomLength, CR, countLineEnds, isLineEnd, LF } from "../bytes/bytes.js";
import type { Codec } from "../bytes/codec.js";
import { MAX_SENTENCE_BYTES, SENTENCE_TOO_LONG } from "../bytes/limits.js";
import { JsonReader, notJson } from "./reader.js";
import { JsonSentence } from "./sentence.js";

/**
 * Cuts JSON or JSON Lines into blocks. Each block must be dealt with before the next is asked for.
 * The line of an error counts from the last cut.
 */
export async function* jsonBlocks(
  chunks: AsyncIterable<Uint8Array>,
  codec: Codec,
): AsyncGenerator<Block> {
  const cutter = new JsonCutter(codec);
  for await (const chunk of chunks) yield* cutter.add(chunk);
  yield* cutter.finish();
}

class JsonCutter {
  readonly #queue = new ByteQueue();
  readonly #reader = new JsonReader(this.#queue);
  /** File offsets: how far the reader has been fed, and where the current line starts. */
  #fed = 0;
  #lineStart = 0;
  /** The line of the queue's first byte. */
  #firstLine = 1;
  #sentences = 0;
  /** The current line is a record of JSON Lines: if it is broken, it alone is lost. */
  #isRecordLine = false;
  #lineProblem: ReturnType<JsonReader["feed"]>;

  constructor(readonly codec: Codec) {}

  /**
   * Feeds the reader line by line, so that a broken line of JSON Lines can be dropped alone.
   *
   *   {"head": [0]}⏎{"head": [2, 0]}⏎{"hea
   *   ^start        ^end             ^the cut: the rest waits for the next chunk
   */
  *add(chunk: Uint8Array): Generator<Block> {
    const reader = this.#reader;
    this.#queue.append(chunk);
    const { bytes } = this.#queue;
    if (this.#fed === 0) {
      this.#fed = bomLength(bytes);
      reader.restartAt(this.#fed);
    }
    for (let start = this.#fed - reader.offset; start < bytes.length; ) {
      let end = start;
      while (end < bytes.length && !isLineEnd(bytes[end])) end++;
      // A CR at the very end waits, since its LF may follow.
      if (bytes[end] === CR && end + 1 === bytes.length && end === start) break;
      const endsLine = end < bytes.length && !(bytes[end] === CR && end + 1 === bytes.length);
      if (endsLine) end += bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1;
      this.#feed(bytes.subarray(start, end));
      this.#fed = reader.offset + end;
      if (endsLine) this.#endLine();
      start = end;
    }
    yield* this.#cut(this.#isRecordLine ? this.#lineStart : reader.settled);
    if (this.#queue.length > MAX_SENTENCE_BYTES)
      throw new InputError({ ...SENTENCE_TOO_LONG, line: 1 });
  }

  *finish(): Generator<Block> {
    const reader = this.#reader;
    this.#fed = reader.offset + this.#queue.length;
    this.#feed();
    this.#endLine();
    if (this.#sentences + reader.records.length === 0 && reader.sawContent) {
      const remedy =
        'Give lists of words with "id", "head" and "deprel", ' +
        'or records with the arrays "tokens", "head" and "deprel"';
      refuse("bad-format", "the JSON holds no sentence", remedy);
    }
    yield* this.#cut(this.#fed);
  }

  #feed(bytes?: Uint8Array): void {
    this.#lineProblem ??= this.#reader.feed(bytes);
    if (this.#lineProblem && !this.#isRecordLine) {
      throw new InputError({ ...this.#lineProblem, line: this.#reader.line - this.#firstLine + 1 });
    }
  }

  #endLine(): void {
    const reader = this.#reader;
    const span = { start: this.#lineStart, end: this.#fed };
    if (this.#isRecordLine && (this.#lineProblem || reader.isInsideValue)) {
      const problem = this.#lineProblem ?? notJson("the line stops in the middle of a value");
      reader.records = reader.records.filter((record) => record.line < reader.line);
      reader.records.push({
        ...span,
        line: reader.line,
        tokens: [],
        problem,
        remove: () => ({ span }),
      });
      reader.restartAt(span.end);
    } else if (reader.lineByLine && !reader.isInsideValue) {
      const last = reader.records.at(-1);
      // A sentence that is a whole line leaves no empty line behind.
      if (last?.start === span.start && span.start >= reader.offset) last.remove = () => ({ span });
      reader.restartAt(span.end);
    }
    this.#lineProblem = undefined;
    this.#isRecordLine = reader.lineByLine && !reader.isInsideValue;
    this.#lineStart = span.end;
    reader.line++;
  }

  *#cut(end: number): Generator<Block> {
    const reader = this.#reader;
    if (end <= reader.offset) return;
    const taken = this.#queue.take(end - reader.offset);
    const offset = Math.max(reader.offset, reader.removedUpTo);
    const bytes = taken.subarray(offset - reader.offset);
    const firstLine = this.#firstLine;
    const records = reader.records.filter((record) => record.start < end);
    const lines = countLineEnds(taken);
    reader.records = reader.records.slice(records.length);
    reader.offset = end;
    this.#firstLine += lines;
    this.#sentences += records.length;
    const read: Block["read"] = (visit) => {
      for (const record of records)
        visit(new JsonSentence(record, bytes, offset, firstLine, this.codec));
      return { lines, passedSentences: 0, passedWords: 0 };
    };
    yield { bytes, read };
  }
}
