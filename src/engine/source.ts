import { OptionError } from "../base/errors.js";
import type { Source } from "./run.js";

type Piece = string | Uint8Array;

/**
 * A corpus in any supported format: whole, or in pieces cut anywhere. Node and web streams both
 * fit.
 */
export type Input = Piece | Iterable<Piece> | AsyncIterable<Piece>;

const CHUNK_BYTES = 1 << 18;

export function sourceOf(input: Input): Source {
  return {
    name: undefined,
    chunks: bytesOf(typeof input === "string" || input instanceof Uint8Array ? [input] : input),
  };
}

async function* bytesOf(
  pieces: Iterable<Piece> | AsyncIterable<Piece>,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  // The first half of a character that a cut has split.
  let held = "";
  for await (const piece of pieces) {
    let bytes: Uint8Array;
    if (typeof piece === "string") {
      const text = held + piece;
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      bytes = encoder.encode(held ? text.slice(0, -1) : text);
    } else if (piece instanceof Uint8Array) bytes = piece;
    else throw new OptionError("The input must consist of strings or bytes.");
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield bytes.subarray(at, at + CHUNK_BYTES);
  }
}

/** UTF-8 chunks as one string. */
export async function textOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  for await (const chunk of chunks) text += decoder.decode(chunk, { stream: true });
  return text + decoder.decode();
}
