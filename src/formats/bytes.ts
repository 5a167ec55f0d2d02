export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const COMMA = 0x2c;
export const ZERO = 0x30;

/** Bytes `start` up to `end` of a block. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span; with no bytes, removes it. */
export interface Patch extends Span {
  bytes: Uint8Array;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

export function countLineEnds(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let found = 0;
  for (let at = start; at < end; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) found++;
  return found;
}

/** The length of the UTF-8 byte-order mark at this place: 3 or 0. */
export function bomLength(bytes: Uint8Array, at = 0): number {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
}

/** One character for each byte, so that offsets agree and no encoding is assumed. */
export function binaryText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The first `end` bytes with the patches applied. Patches must be in order and must not overlap. */
export function applyPatches(bytes: Uint8Array, patches: readonly Patch[], end: number): Uint8Array {
  if (patches.length === 0) return bytes.subarray(0, end);
  const parts: Uint8Array[] = [];
  let at = 0;
  for (const patch of patches) {
    parts.push(bytes.subarray(at, patch.start), patch.bytes);
    at = patch.end;
  }
  parts.push(bytes.subarray(at, end));
  return concatBytes(parts);
}

/** Bytes that have arrived and wait for the rest of their sentence. */
export class ByteQueue {
  #buffer = NO_BYTES;
  length = 0;

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.length);
  }

  append(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.#buffer.length) {
      const grown = new Uint8Array(2 * this.length + chunk.length);
      grown.set(this.bytes);
      this.#buffer = grown;
    }
    this.#buffer.set(chunk, this.length);
    this.length += chunk.length;
  }

  /** Hands over the first bytes, in a buffer that the queue never touches again. */
  take(length: number): Uint8Array {
    const taken = this.#buffer.subarray(0, length);
    this.#buffer = this.#buffer.slice(length, this.length);
    this.length -= length;
    return taken;
  }
}
