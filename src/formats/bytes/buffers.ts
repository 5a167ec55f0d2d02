/**
 * Block-sized buffers are used again: fresh memory costs a page fault every 4 kB, more than
 * scanning it does.
 */

const BUFFER_BYTES = 576 << 10;
const MOST_SPARE = 16;
const spare: ArrayBuffer[] = [];

/** Bytes of unknown content, at the start of a buffer of their own. */
export function borrowBytes(length: number): Uint8Array {
  const fits = length <= BUFFER_BYTES && length >= BUFFER_BYTES / 32;
  return new Uint8Array(
    fits ? (spare.pop() ?? new ArrayBuffer(BUFFER_BYTES)) : new ArrayBuffer(length),
    0,
    length,
  );
}

/** For bytes that nobody reads again. */
export function returnBytes({ buffer }: Uint8Array): void {
  if (buffer.byteLength === BUFFER_BYTES && spare.length < MOST_SPARE)
    spare.push(buffer as ArrayBuffer);
}

/**
 * When a thread first gives a buffer away, V8 discards all code it has compiled for typed arrays.
 * So do that early.
 */
export function forestallDeoptimization(): void {
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
}

/** Bytes that have arrived and wait for the rest of their sentence. */
export class ByteQueue {
  #buffer = new Uint8Array(0);
  #start = 0;
  length = 0;

  get bytes(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#start + this.length);
  }

  append(chunk: Uint8Array): void {
    const needed = this.length + chunk.length;
    if (needed > this.#buffer.length) {
      const grown = new Uint8Array(2 * needed);
      grown.set(this.bytes);
      this.#buffer = grown;
    } else if (this.#start > 0) this.#buffer.copyWithin(0, this.#start, this.#start + this.length);
    this.#start = 0;
    this.#buffer.set(chunk, this.length);
    this.length += chunk.length;
  }

  /** Takes out the first bytes. They stay valid until the next `append`. */
  take(length: number): Uint8Array {
    const taken = this.bytes.subarray(0, length);
    this.#start += length;
    this.length -= length;
    return taken;
  }
}
