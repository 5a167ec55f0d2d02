import { constants, type Stats, statSync, writeSync } from "node:fs";
import {
  access,
  type FileHandle,
  open,
  readlink,
  realpath,
  rename,
  writeFile as writeFileAsync,
} from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { asFileError } from "./file-error.js";
import { discard, markTemporary } from "./temporary.js";

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/**
 * Writes to a file, gzipped if its name ends in .gz, or with no path or "-" to standard output.
 * A file is replaced only once all is written, so it may be an input too.
 */
export async function writeOutput(path: string | undefined, chunks: Chunks): Promise<void> {
  const isStandard = path === undefined || path === "-" || path === "/dev/stdout";
  try {
    if (isStandard) await writeStandardOutput(chunks);
    else
      await writeFile(
        path,
        path.endsWith(".gz") ? (await import("./gzip.js")).gzipped(chunks) : chunks,
      );
  } catch (error) {
    throw asFileError("write", isStandard ? "standard output" : path, error);
  }
}

async function writeStandardOutput(chunks: Chunks): Promise<void> {
  // The callback of each write gets the error; without a listener the stream would throw it as
  // well.
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => undefined);
  for await (const chunk of chunks) {
    await new Promise<void>((done, fail) =>
      process.stdout.write(chunk, (error) => (error ? fail(error) : done())),
    );
  }
}

async function writeFile(path: string, chunks: Chunks): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile()) return writeFileAsync(path, chunks);
  if (existing) await access(path, constants.W_OK);
  const target = existing
    ? await realpath(path)
    : resolve(dirname(path), await readlink(path).catch(() => basename(path)));
  const temporary = join(
    dirname(target),
    `.pseudoproj-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  markTemporary(temporary);
  try {
    await fill(await open(temporary, "wx", existing ? 0o600 : 0o666), chunks, existing);
    await rename(temporary, target);
  } finally {
    discard(temporary);
  }
}

async function fill(handle: FileHandle, chunks: Chunks, replaced?: Stats): Promise<void> {
  try {
    for await (const chunk of chunks) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      for (let at = 0; at < bytes.length; ) at += writeSync(handle.fd, bytes, at);
      // Lets an interrupt in, even if the chunks never wait for anything.
      await new Promise(setImmediate);
    }
    if (!replaced) return;
    await handle.chmod(replaced.mode & 0o777);
    // The old content must not go before the new is on the disk.
    await handle.datasync();
  } finally {
    await handle.close();
  }
}
