/** Reading and writing on Node's I/O threads, while the main thread works on a block between. */
import { read, write } from "node:fs";
import { promisify } from "node:util";
import type { Chunks } from "./chunks.js";

const [readAsync, writeAsync] = [promisify(read), promisify(write)];
/** The most that waits to be written. */
const WAITING_BYTES = 2 << 20;

/** A chunk is valid only until the next is asked for. */
export async function* readAhead(descriptor: number, size: number): AsyncGenerator<Uint8Array> {
  const start = (buffer: Uint8Array): Promise<{ bytesRead: number; buffer: Uint8Array }> =>
    awaitedLater(readAsync(descriptor, buffer, 0, size, null));
  let spare: Uint8Array = new Uint8Array(size);
  let reading = start(new Uint8Array(size));
  try {
    for (let last = await reading; last.bytesRead > 0; last = await reading) {
      reading = start(spare);
      spare = last.buffer;
      yield spare.subarray(0, last.bytesRead);
    }
  } finally {
    // The descriptor must not be closed under a read.
    await reading.catch(() => undefined);
  }
}

/** What came before a failure of the chunks is still written. */
export async function writeBehind(descriptor: number, chunks: Chunks): Promise<void> {
  let [waiting, spare] = [new Uint8Array(WAITING_BYTES), new Uint8Array(WAITING_BYTES)];
  let length = 0;
  let isWriting = false;
  let writing: Promise<void> = Promise.resolve();
  async function drain(): Promise<void> {
    while (length > 0) {
      const bytes = waiting.subarray(0, length);
      [waiting, spare, length] = [spare, waiting, 0];
      for (let at = 0; at < bytes.length; )
        at += (await writeAsync(descriptor, bytes, at)).bytesWritten;
    }
    isWriting = false;
  }
  try {
    for await (const given of chunks) {
      const chunk = typeof given === "string" ? Buffer.from(given) : given;
      for (let at = 0; at < chunk.length; ) {
        if (length === WAITING_BYTES) await writing;
        const part = chunk.subarray(at, at + WAITING_BYTES - length);
        waiting.set(part, length);
        length += part.length;
        at += part.length;
        if (isWriting) continue;
        isWriting = true;
        writing = awaitedLater(drain());
      }
    }
  } finally {
    await writing;
  }
}

/** Node would end the process for a failure that nobody is waiting for yet. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
