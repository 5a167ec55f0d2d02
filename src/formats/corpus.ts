import { oneOf } from "../base/option-checks.js";
import type { Block } from "./block.js";
import { Codec, charsetOf, encodingName } from "./bytes/codec.js";
import { peek } from "./bytes/peek.js";
import { detectUtf16, fromUtf16, type Utf16 } from "./bytes/utf16.js";
import type { FormatRequest, Layout } from "./format.js";
import type { FormatName } from "./list.js";
import { FORMAT_NAMES, recognizeLayout } from "./list.js";

export interface ReadOptions {
  /** Default "auto": told from the content. */
  format?: FormatName | undefined;
  /** For input that is neither UTF-8 nor UTF-16, such as "latin1". */
  encoding?: string | undefined;
}

/** An input whose format is known, as blocks of sentences. */
export interface Corpus {
  layout: Layout;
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
  plainText?: FormatRequest["plainText"],
): Promise<Corpus> {
  const request = { name: oneOf("format", options.format, FORMAT_NAMES), plainText };
  const named = options.encoding === undefined ? "utf-8" : encodingName(options.encoding);
  const namedUtf16 = named === "utf-16le" || named === "utf-16be" ? named : undefined;
  const namedCharset = named === "utf-8" || namedUtf16 ? undefined : charsetOf(named);

  const raw = await peek(input, (start, complete) =>
    start.length >= 4 || complete ? { utf16: detectUtf16(start) ?? namedUtf16 } : undefined,
  );
  const { utf16 } = raw.verdict;
  const charset = utf16 ? undefined : namedCharset;
  const { verdict: layout, chunks } = await peek(
    utf16 ? fromUtf16(raw.chunks, utf16) : raw.chunks,
    (start, complete) => recognizeLayout(start, complete, request),
  );
  return { layout, charset, utf16, blocks: layout.blocks(chunks, new Codec(charset, passThrough)) };
}
