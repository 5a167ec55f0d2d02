import { pipeline, Readable, type Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import type { Chunks } from "./chunks.js";

const CHUNK_BYTES = 1 << 16;

export function gzipped(chunks: Chunks): AsyncIterable<Uint8Array> {
  return through(chunks, createGzip({ chunkSize: CHUNK_BYTES }));
}

export function gunzipped(chunks: Chunks): AsyncIterable<Uint8Array> {
  return through(chunks, createGunzip({ chunkSize: CHUNK_BYTES }));
}

function through(chunks: Chunks, transform: Transform): AsyncIterable<Uint8Array> {
  // A stream reads ahead, and the chunks' buffers are used again.
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  // A failure reaches the reader through the last stream.
  return pipeline(Readable.from(copies(), { highWaterMark: 1 }), transform, () => undefined);
}
