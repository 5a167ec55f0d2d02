import { type OnReadOpts, Socket, type SocketConstructorOpts } from "node:net";

/** What a pipe holds on Linux, and so the most that one read gives. */
const PIPE_BYTES = 1 << 16;

/**
 * Reads a pipe into one buffer, so a chunk is valid only until the next is asked for.
 * Node's own streams leave a new buffer to the garbage collector with each read.
 */
export async function* pipeChunks(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(PIPE_BYTES);
  let next = pendingRead();
  // Node's documentation has `onread` here, but its types lack it.
  const options: SocketConstructorOpts & { onread: OnReadOpts } = {
    fd: descriptor,
    readable: true,
    writable: false,
    onread: {
      buffer,
      callback(length) {
        next.done(length);
        // Pauses until the chunk has been used.
        return false;
      },
    },
  };
  let ending: Error | 0 | undefined;
  const end = (outcome: Error | 0): void => {
    ending = outcome;
    next.done(0);
  };
  const socket = new Socket(options).on("end", () => end(0)).on("error", end);
  try {
    while (ending === undefined) {
      socket.resume();
      const length = await next.length;
      next = pendingRead();
      if (length > 0) yield buffer.subarray(0, length);
    }
    if (ending) throw ending;
  } finally {
    socket.destroy();
  }
}

function pendingRead(): { length: Promise<number>; done: (length: number) => void } {
  let done = (_: number): void => undefined;
  const length = new Promise<number>((resolve) => {
    done = resolve;
  });
  return { length, done };
}
