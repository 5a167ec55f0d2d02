import { InputError } from "../base/errors.js";
import { oneOf } from "../base/option-checks.js";
import { ByteQueue } from "./bytes/buffers.js";
import { Codec, charsetOf, encodingName } from "./bytes/codec.js";
import { MAX_SENTENCE_BYTES, SENTENCE_TOO_LONG } from "./bytes/limits.js";
import { detectUtf16, fromUtf16, type Utf16 } from "./bytes/utf16.js";
import type { Block } from "./table/block.js";
import { tableBlocks } from "./table/blocks.js";
import { conlluDialect, detectFormat } from "./table/detect.js";
import { type Dialect, FORMATS, type Format } from "./table/dialect.js";
import { detectFormatOrText, plainTextToConllu } from "./text/format.js";

export interface ReadOptions {
  /** Default "auto": told from the content. */
  format?: Format | undefined;
  /** For input that is neither UTF-8 nor UTF-16, such as "latin1". */
  encoding?: string | undefined;
}

/** An input whose format is known, as blocks of sentences. */
export interface Corpus {
  /** Undefined for JSON. */
  dialect: Dialect | undefined;
  charset: string | undefined;
  utf16: Utf16 | undefined;
  blocks: AsyncGenerator<Block>;
}

/**
 * The one way in for every command. With `passThrough`, cells that are no UTF-8 are carried along,
 * not refused.
 */
export async function openCorpus(
  input: AsyncIterable<Uint8Array>,
  options: ReadOptions,
  passThrough: boolean,
  plainText?: "allowed" | "forced",
): Promise<Corpus> {
  const format = oneOf("format", options.format, FORMATS);
  const named = options.encoding === undefined ? "utf-8" : encodingName(options.encoding);
  const namedUtf16 = named === "utf-16le" || named === "utf-16be" ? named : undefined;
  const namedCharset = named === "utf-8" || namedUtf16 ? undefined : charsetOf(named);

  const raw = await peek(input, (start, complete) =>
    start.length >= 4 || complete ? { utf16: detectUtf16(start) ?? namedUtf16 } : undefined,
  );
  const { utf16 } = raw.verdict;
  const charset = utf16 ? undefined : namedCharset;
  const { verdict, chunks } = await peek(
    utf16 ? fromUtf16(raw.chunks, utf16) : raw.chunks,
    (start, complete) => {
      if (plainText === "forced") return "text";
      return plainText && format === "auto"
        ? detectFormatOrText(start, complete)
        : detectFormat(start, complete, format);
    },
  );
  const codec = new Codec(charset, passThrough);
  if (verdict === "text") {
    const dialect = conlluDialect();
    return {
      dialect,
      charset,
      utf16,
      blocks: tableBlocks(plainTextToConllu(chunks), dialect, codec),
    };
  }
  if (verdict !== "json")
    return { dialect: verdict, charset, utf16, blocks: tableBlocks(chunks, verdict, codec) };
  const { jsonBlocks } = await import("./json/blocks.js");
  return { dialect: undefined, charset, utf16, blocks: jsonBlocks(chunks, codec) };
}

/**
 * Reads until `judge` has a verdict on the start of a stream, which it must have once `complete`;
 * gives the stream back whole.
 */
export async function peek<Verdict>(
  input: AsyncIterable<Uint8Array>,
  judge: (start: Uint8Array, complete: boolean) => Verdict | undefined,
): Promise<{ verdict: Verdict; chunks: AsyncIterable<Uint8Array> }> {
  const iterator = input[Symbol.asyncIterator]();
  const queue = new ByteQueue();
  let verdict: Verdict | undefined;
  try {
    for (let judgeAt = 0; verdict === undefined; ) {
      const { done, value } = await iterator.next();
      if (!done) queue.append(value);
      if (!done && queue.length < judgeAt) continue;
      verdict = judge(queue.bytes, done === true);
      judgeAt = queue.length < 4096 ? 0 : 1.5 * queue.length;
      if (verdict === undefined && queue.length > MAX_SENTENCE_BYTES)
        throw new InputError({ ...SENTENCE_TOO_LONG, line: 1 });
    }
  } catch (error) {
    await iterator.return?.();
    throw error;
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield queue.take(queue.length);
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { verdict, chunks: chunks() };
}
